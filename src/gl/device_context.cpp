#include "gl/device_context.hpp"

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

std::vector<EGLDeviceEXT> queryDevices() {
    const auto query = reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (query != nullptr) query(devices.size(), devices.data(), &count);
    return {devices.begin(), devices.begin() + count};
}

EGLDisplay displayOf(size_t device) {
    const std::vector<EGLDeviceEXT> devices = queryDevices();
    return device < devices.size()
               ? eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[device], nullptr)
               : eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
}

EGLContext createContext(EGLDisplay display) {
    // clang-format off
    constexpr std::array<EGLint, 9> kAttributes{
        EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET,
        EGL_CONTEXT_MAJOR_VERSION, 4,
        EGL_CONTEXT_MINOR_VERSION, 5,
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE};
    // clang-format on
    // Then without word of resets; and then any version, which will do for telling the user what they have.
    for (const size_t first : {0, 2, 8}) {
        EGLContext context =
            eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, &kAttributes[first]);
        if (context != EGL_NO_CONTEXT) return context;
    }
    return EGL_NO_CONTEXT;
}

bool makeCurrent(EGLDisplay display) {
    if (eglInitialize(display, nullptr, nullptr) == EGL_FALSE || eglBindAPI(EGL_OPENGL_API) == EGL_FALSE)
        return false;
    EGLContext context = createContext(display);
    return context != EGL_NO_CONTEXT &&
           eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_TRUE;
}

}  // namespace

/// NVIDIA's driver offers only the listed devices. Mesa's surfaceless platform counts as one more.
size_t deviceCount() {
    return queryDevices().size() + 1;
}

DeviceContext::DeviceContext(size_t device) : display_(displayOf(device), closeDisplay) {
    if (!display_ || !makeCurrent(display_.get()))
        throw Error("{}", unsupportedMessage("no EGL driver with desktop OpenGL"));
    driver_ = std::make_unique<Driver>(eglGetProcAddress);
}

}  // namespace tamiss::gl

#else

size_t tamiss::gl::deviceCount() {
    return 0;
}

tamiss::gl::DeviceContext::DeviceContext(size_t /*device*/) {
    throw Error("this build has no EGL");
}

#endif
