#include "gl/headless_context.hpp"

#include "base/error.hpp"

#ifdef TAMISS_EGL

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <array>
#include <vector>

namespace tamiss::gl {
namespace {

void closeDisplay(EGLDisplay display) {
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
}

/// Each device first, since NVIDIA's driver offers only those; then Mesa's surfaceless platform.
std::vector<EGLDisplay> candidateDisplays() {
    std::vector<EGLDisplay> displays;
    const auto queryDevices =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (queryDevices != nullptr) queryDevices(devices.size(), devices.data(), &count);
    displays.reserve(count + 1);
    for (EGLint i = 0; i < count; ++i) {
        displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
    }
    displays.push_back(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
    return displays;
}

bool makeCurrent(EGLDisplay display) {
    constexpr std::array<EGLint, 7> kCore45{EGL_CONTEXT_MAJOR_VERSION,
                                            4,
                                            EGL_CONTEXT_MINOR_VERSION,
                                            5,
                                            EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                            EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                            EGL_NONE};
    if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE || eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
        return false;
    }
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, kCore45.data());
    // Any older context will do for telling the user which version they have.
    if (context == EGL_NO_CONTEXT)
        context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, nullptr);
    return context != EGL_NO_CONTEXT &&
           eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
}

}  // namespace

HeadlessContext::HeadlessContext() : display_(nullptr, closeDisplay) {
    std::string failure = unsupportedMessage("no EGL driver with desktop OpenGL");
    for (EGLDisplay display : candidateDisplays()) {
        display_.reset(display);
        if (display == EGL_NO_DISPLAY || !makeCurrent(display)) continue;
        try {
            driver_ = std::make_unique<Driver>(eglGetProcAddress);
            return;
        } catch (const Error& tooOld) {
            failure = tooOld.what();
        }
    }
    throw Error("{}", failure);
}

}  // namespace tamiss::gl

#else

tamiss::gl::HeadlessContext::HeadlessContext() : display_(nullptr, nullptr) {
    throw Error("{}", unsupportedMessage("no window with it, and this build has no EGL"));
}

#endif
