#include "output/process.hpp"

#include <algorithm>
#include <array>
#include <system_error>
#include <utility>

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

extern char** environ;
#endif

namespace tamiss {
namespace {

bool needsNoQuotes(std::string_view argument) {
    const auto isPlain = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
               std::string_view("_-+=./:").find(c) != std::string_view::npos;
    };
    return !argument.empty() && argument.front() != '=' && std::ranges::all_of(argument, isPlain);
}

}  // namespace

#ifdef _WIN32

std::string quotedArgument(std::string_view argument) {
    if (needsNoQuotes(argument)) return std::string(argument);
    // Backslashes are special only before a quotation mark. That is doubled, so that cmd stays within quotes.
    std::string text = "\"";
    size_t backslashes = 0;
    for (const char c : argument) {
        if (c == '"') text.append(backslashes, '\\').push_back('"');
        backslashes = c == '\\' ? backslashes + 1 : 0;
        text += c;
    }
    return text.append(backslashes, '\\') + '"';
}

Process::Process(const std::vector<std::string>& arguments, const std::filesystem::path& log) {
    std::string command;
    for (const std::string& argument : arguments) command += quotedArgument(argument) + ' ';
    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    STARTUPINFOA startup{.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
    HANDLE input = nullptr;
    if (!CreatePipe(&startup.hStdInput, &input, &inherited, 0))
        throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
    SetHandleInformation(input, HANDLE_FLAG_INHERIT, 0);
    startup.hStdOutput = startup.hStdError =
        CreateFileW(log.c_str(), GENERIC_WRITE, FILE_SHARE_READ, &inherited, CREATE_ALWAYS, 0, nullptr);
    PROCESS_INFORMATION started{};
    const BOOL runs = CreateProcessA(nullptr, command.data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW,
                                     nullptr, nullptr, &startup, &started);
    const DWORD error = GetLastError();
    for (HANDLE handle : {startup.hStdInput, startup.hStdOutput, runs ? started.hThread : input})
        CloseHandle(handle);
    if (!runs) throw std::system_error(static_cast<int>(error), std::system_category());
    process_ = reinterpret_cast<intptr_t>(started.hProcess);
    input_ = reinterpret_cast<intptr_t>(input);
}

Process::~Process() {
    if (process_ != 0) TerminateProcess(reinterpret_cast<HANDLE>(process_), 1);
    finish();
}

bool Process::write(std::string_view bytes) const {
    DWORD written = 0;
    return process_ != 0 && WriteFile(reinterpret_cast<HANDLE>(input_), bytes.data(),
                                      static_cast<DWORD>(bytes.size()), &written, nullptr);
}

bool Process::finish() {
    if (process_ == 0) return false;
    const auto process = reinterpret_cast<HANDLE>(std::exchange(process_, 0));
    CloseHandle(reinterpret_cast<HANDLE>(input_));
    WaitForSingleObject(process, INFINITE);
    DWORD status = 1;
    GetExitCodeProcess(process, &status);
    CloseHandle(process);
    return status == 0;
}

#else

std::string quotedArgument(std::string_view argument) {
    if (needsNoQuotes(argument)) return std::string(argument);
    std::string text = "'";
    for (const char c : argument) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return text + "'";
}

Process::Process(const std::vector<std::string>& arguments, const std::filesystem::path& log) {
    // A program that ends early must give an error from write, not end this one too.
    std::signal(SIGPIPE, SIG_IGN);
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category());
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    std::vector<char*> pointers(arguments.size() + 1);
    std::ranges::transform(arguments, pointers.begin(),
                           [](auto& text) { return const_cast<char*>(text.c_str()); });
    pid_t process = 0;
    const int error = posix_spawnp(&process, pointers[0], &actions, nullptr, pointers.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[0]);
    if (error != 0) {
        close(ends[1]);
        throw std::system_error(error, std::generic_category());
    }
    process_ = process;
    input_ = ends[1];
}

Process::~Process() {
    if (process_ != 0) kill(static_cast<pid_t>(process_), SIGKILL);
    finish();
}

bool Process::write(std::string_view bytes) const {
    while (process_ != 0 && !bytes.empty()) {
        const ssize_t written = ::write(static_cast<int>(input_), bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return bytes.empty();
}

bool Process::finish() {
    if (process_ == 0) return false;
    close(static_cast<int>(input_));
    const auto process = static_cast<pid_t>(std::exchange(process_, 0));
    int status = 0;
    while (waitpid(process, &status, 0) < 0 && errno == EINTR) continue;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

#endif

}  // namespace tamiss
