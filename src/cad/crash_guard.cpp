#include "cad/crash_guard.hpp"

#include <OSD.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_Failure.hxx>

#include <array>
#include <csetjmp>
#include <csignal>

#include "base/error.hpp"

namespace tamiss::cad {
namespace {

/// OpenCASCADE's handlers for faults, for as long as it lives. Those for Ctrl-C and the like stay our own.
class FaultHandlers {
public:
#ifdef _WIN32
    FaultHandlers() {
        OSD::SetThreadLocalSignal(OSD_SignalMode_Set, false);
    }
#else
    FaultHandlers() {
        for (size_t i = 0; i < kSignals.size(); ++i) sigaction(kSignals[i], nullptr, &before_[i]);
        OSD::SetSignal(OSD_SignalMode_Set, /*theFloatingSignal=*/false);
        restore(kInterruptions);
    }
    FaultHandlers(const FaultHandlers&) = delete;
    FaultHandlers& operator=(const FaultHandlers&) = delete;
    ~FaultHandlers() {
        restore(kSignals.size());
    }

private:
    static constexpr std::array kSignals{SIGHUP, SIGINT, SIGQUIT, SIGFPE, SIGILL, SIGBUS, SIGSYS, SIGSEGV};
    static constexpr size_t kInterruptions = 3;

    void restore(size_t count) const {
        for (size_t i = 0; i < count; ++i) sigaction(kSignals[i], &before_[i], nullptr);
    }

    std::array<struct sigaction, kSignals.size()> before_{};
#endif
};

}  // namespace

void guarded(const std::function<void()>& work) {
    const FaultHandlers handlers;
    try {
#ifndef _WIN32
        // OCC_CATCH_SIGNALS, written out. The macro is empty if its header was included before a certain
        // define.
        Standard_ErrorHandler landing;
        if (setjmp(landing.Label()) != 0) {
            landing.Catches(STANDARD_TYPE(Standard_Failure));
            landing.Error()->Reraise();
        }
#endif
        work();
    } catch (const Standard_Failure& failure) {
        throw Error("it is damaged: OpenCASCADE gave up with {}", failure.DynamicType()->Name());
    }
}

}  // namespace tamiss::cad
