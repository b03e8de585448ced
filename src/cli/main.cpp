#include "app/recording.hpp"
#include "base/heap.hpp"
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
void withUnseenStage(const std::string& device, const auto& work) {
    keepAllFreedMemory();
    std::optional<gl::HeadlessContext> headless;
    std::optional<Window> hidden;
    try {
        headless.emplace(device);
    } catch (const Error& withoutDisplay) {
        if (!device.empty()) throw;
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
    Stage stage(headless ? headless->driver() : hidden.value().driver());
    work(stage);
}

/// One that fails does not stop the others, unless it takes the GPU with it.
void runSeveral(const Arguments& arguments, Stage& stage) {
    size_t failures = 0;
    for (const std::string& input : arguments.inputs) {
        try {
            const Request request = requestOf(arguments, input);
            checkOutputs(request);
            runBatch(request, stage);
        } catch (const gl::ContextLost&) {
            throw;
        } catch (const std::exception& error) {
            const std::string_view cause =
                dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what();
            tell(cause.starts_with(input + ':') ? std::string(cause) : fmt::format("{}: {}", input, cause));
            ++failures;
        }
    }
    if (failures > 0) throw Error("{} of {} models failed", failures, arguments.inputs.size());
}

void run(const Arguments& arguments) {
    const std::string& device = arguments.request.device;
    if (arguments.inputs.size() > 1)
        return withUnseenStage(device, [&](Stage& stage) { runSeveral(arguments, stage); });
    const Request request = requestOf(arguments, arguments.inputs.front());
    checkOutputs(request);
    if (!request.tamSheet.empty()) writeTamSheet(request);
    if (request.drawsUnseen())
        return withUnseenStage(device, [&](Stage& stage) { runBatch(request, stage); });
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
        if (const std::optional<Arguments> arguments = parseCommandLine(argc, argv)) run(*arguments);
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
