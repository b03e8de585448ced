#include "app/recording.hpp"
#include "cli/batch.hpp"
#include "cli/command_line.hpp"
#include "gl/headless_context.hpp"
#include "viewer/recovery.hpp"
#include "viewer/window.hpp"

#ifdef _WIN32
#include <windows.h>

// The drivers of laptops with two GPUs look for these exports, and then give the program the fast one.
extern "C" {
__declspec(dllexport) DWORD NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}
#endif

namespace tamiss {
namespace {

/// EGL needs no display. Where it is missing or fails, a window that is never shown gives the context.
void runUnseen(const Request& request) {
    std::optional<gl::HeadlessContext> headless;
    std::optional<Window> hidden;
    try {
        headless.emplace(request.device);
    } catch (const Error& withoutDisplay) {
        if (!request.device.empty()) throw;
        try {
            hidden.emplace();
        } catch (const Error&) {
            throw Error("{}", withoutDisplay.what());
        }
    }
    if (headless && headless->fellBackToSoftware())
        tell(fmt::format(
            "warning: no GPU could be used, so this is drawn in software, on {}; see --list-devices",
            headless->driver().renderer()));
    if (headless) runBatch(request, headless->driver());
    if (hidden) runBatch(request, hidden->driver());
}

void run(const Request& request) {
    checkOutputs(request);
    if (!request.tamSheet.empty()) writeTamSheet(request);
    if (request.drawsUnseen()) return runUnseen(request);
    if (request.tamSheet.empty()) RecoveringViewer(request).run();
}

}  // namespace
}  // namespace tamiss

int main(int argc, char** argv) {
    using namespace tamiss;
#ifdef _WIN32
    SetConsoleOutputCP(CP_UTF8);
#endif
    const auto fail = [](const char* message, int status) {
        tell(message);
        return status;
    };
    try {
        if (const std::optional<Request> request = parseCommandLine(argc, argv)) run(*request);
        const bool written = std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
        return written ? 0 : fail("cannot write to standard output", 1);
    } catch (const UsageError& error) {
        return fail(error.what(), 2);
    } catch (const std::bad_alloc&) {
        return fail("out of memory", 1);
    } catch (const std::exception& error) {
        return fail(error.what(), 1);
    }
}
