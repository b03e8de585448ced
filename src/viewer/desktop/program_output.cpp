#ifndef _WIN32

#include "viewer/desktop/program_output.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace tamiss {
namespace {

/// 0 if it cannot start. Toolkits chatter on standard error, so that goes nowhere.
pid_t startPrintingTo(int output, const std::vector<std::string>& arguments) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    std::vector<char*> words(arguments.size() + 1);
    for (size_t i = 0; i < arguments.size(); ++i) words[i] = const_cast<char*>(arguments[i].c_str());
    pid_t program = 0;
    const int error = posix_spawnp(&program, words[0], &actions, nullptr, words.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    return error == 0 ? program : 0;
}

std::string readToEnd(int input, const std::atomic<bool>& unwanted) {
    constexpr int kMillisecondsBetweenLooks = 50;
    std::string text;
    std::array<char, 4096> piece{};
    while (!unwanted) {
        pollfd awaited{input, POLLIN, 0};
        if (poll(&awaited, 1, kMillisecondsBetweenLooks) <= 0) continue;
        const ssize_t count = read(input, piece.data(), piece.size());
        if (count <= 0) break;
        text.append(piece.data(), count);
    }
    return text;
}

}  // namespace

ProgramOutput outputOf(const std::vector<std::string>& arguments, const std::atomic<bool>& unwanted) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) return {};
    const pid_t program = startPrintingTo(ends[1], arguments);
    close(ends[1]);
    ProgramOutput output{.text = readToEnd(ends[0], unwanted)};
    close(ends[0]);
    if (program == 0) return output;
    if (unwanted) kill(program, SIGKILL);
    int status = -1;
    while (waitpid(program, &status, 0) < 0 && errno == EINTR) continue;
    if (WIFEXITED(status)) output.status = WEXITSTATUS(status);
    return output;
}

}  // namespace tamiss

#endif
