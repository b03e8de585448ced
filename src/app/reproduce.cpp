#include "app/reproduce.hpp"

#include <algorithm>
#include <filesystem>

#include "app/models.hpp"
#include "output/process.hpp"
#include "settings/catalog.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

std::vector<std::string> flagsOverStyle(const std::string& style, const Settings& settings) {
    Settings base;
    applyStyle(base, style);
    std::vector<std::string> flags{"--style", style};
    for (const Setting& setting : allSettings()) {
        // The zoom is always given, since a command without a view is framed automatically.
        if (setting.same(settings, base) && setting.key != "camera.zoom") continue;
        flags.insert(flags.end(),
                     {"-D", fmt::format("{}={}", setting.key, portableValueText(setting, settings))});
    }
    return flags;
}

}  // namespace

std::vector<std::string> argumentsFor(const std::string& model, const Settings& settings,
                                      const Canvas& canvas) {
    std::vector<std::string> arguments;
    for (const NamedStyle& style : builtInStyles()) {
        std::vector<std::string> flags = flagsOverStyle(style.name, settings);
        if (arguments.empty() || flags.size() < arguments.size()) arguments = std::move(flags);
    }
    arguments.insert(arguments.begin(),
                     isBuiltInModel(model) ? model : std::filesystem::absolute(model).string());
    arguments.insert(arguments.end(), {"--resolution", fmt::format("{}x{}", canvas.size.x, canvas.size.y)});
    if (canvas.scale != 1) arguments.insert(arguments.end(), {"--scale", std::to_string(canvas.scale)});
    if (canvas.transparent) arguments.emplace_back("--no-background");
    return arguments;
}

std::string commandFor(const std::string& model, const Settings& settings, const Canvas& canvas) {
    std::string command = "tamiss";
    for (const std::string& argument : argumentsFor(model, settings, canvas))
        command += ' ' + quotedArgument(argument);
    return command;
}

}  // namespace tamiss
