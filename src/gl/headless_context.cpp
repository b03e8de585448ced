#include "gl/headless_context.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <optional>

#include "base/text.hpp"
#include "gl/device_context.hpp"

namespace tamiss::gl {
namespace {

struct UsableDevice {
    size_t device;
    std::string name;
};

std::vector<UsableDevice> usableDevices() {
    std::vector<UsableDevice> usable;
    const size_t count = deviceCount();
    for (size_t device = 0; device < count; ++device) {
        try {
            const std::string name = DeviceContext(device).driver().renderer();
            // The last is a way to reach one of the others.
            if (device + 1 < count || std::ranges::count(usable, name, &UsableDevice::name) == 0)
                usable.push_back({device, name});
        } catch (const Error&) {
            continue;  // Mesa offers devices that no driver stands behind.
        }
    }
    return usable;
}

size_t findDevice(const std::string& wanted) {
    const std::vector<UsableDevice> usable = usableDevices();
    if (usable.empty()) throw UsageError("--device needs EGL with OpenGL 4.5, and there is none");
    const bool isNumber = wanted.find_first_not_of("0123456789") == std::string::npos;
    std::vector<std::string> listed;
    for (const auto& [device, name] : usable) {
        const std::string number = std::to_string(listed.size() + 1);
        if (isNumber ? wanted == number : lowerCase(name).find(lowerCase(wanted)) != std::string::npos)
            return device;
        listed.push_back(fmt::format("{} {}", number, name));
    }
    throw UsageError("there is no device \"{}\"; the devices are {}", wanted, fmt::join(listed, "; "));
}

/// EGL does not list a GPU whose driver is missing, but the kernel does.
bool kernelShowsGpu() {
    std::error_code ignored;
    return std::filesystem::exists("/dev/dri/renderD128", ignored) ||
           std::filesystem::exists("/dev/nvidiactl", ignored);
}

}  // namespace

std::vector<std::string> listDevices() {
    std::vector<std::string> names;
    for (const UsableDevice& usable : usableDevices()) names.push_back(usable.name);
    return names;
}

HeadlessContext::HeadlessContext(const std::string& device) {
    if (!device.empty()) {
        context_ = std::make_unique<DeviceContext>(findDevice(device));
        return;
    }
    std::string failure = unsupportedMessage("no window with it, and this build has no EGL");
    std::optional<size_t> software;

    const size_t count = deviceCount();
    for (size_t candidate = 0; candidate < count; ++candidate) {
        // The last one can only repeat what a listed device has given.
        if (software && candidate + 1 == count) break;
        try {
            context_.reset();
            context_ = std::make_unique<DeviceContext>(candidate);
            if (!driver().isSoftware()) return;
            software = candidate;
        } catch (const Error& error) {
            failure = error.what();
        }
    }
    if (!software) throw Error("{}", failure);
    if (!context_) context_ = std::make_unique<DeviceContext>(*software);
    fellBack_ = kernelShowsGpu() && std::getenv("LIBGL_ALWAYS_SOFTWARE") == nullptr;
}

HeadlessContext::~HeadlessContext() = default;

Driver& HeadlessContext::driver() {
    return context_->driver();
}

}  // namespace tamiss::gl
