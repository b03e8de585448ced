#include "settings/keyframes.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "settings/catalog.hpp"
#include "settings/toml_text.hpp"

namespace tamiss {
namespace {

Keyframe keyframeOf(const toml::table& table, float usualTime) {
    Settings view;
    float time = usualTime;
    for (const auto& [key, node] : table) {
        if (key == "position" || key == "target" || key == "view_angle" || key == "roll") {
            assign(view, fmt::format("camera.{}", key.str()), nodeText(node));
        } else if (key == "time") {
            const double seconds = node.value<double>().value_or(-1);
            if (!(seconds >= 0 && seconds <= findSetting("animation.time").allowed.high))
                throw UsageError("time cannot be '{}'; it takes seconds from 0", nodeText(node));
            time = static_cast<float>(seconds);
        } else {
            throw UsageError("it has no '{}'; it takes time, position, target, view_angle and roll",
                             key.str());
        }
    }
    if (!view.cameraPosition || !view.cameraTarget) throw UsageError("it needs a position and a target");
    if (view.cameraPosition == view.cameraTarget) throw UsageError("its position is its own target");
    return {time, *view.cameraPosition, *view.cameraTarget, view.cameraViewAngle, view.cameraRoll};
}

std::string entriesOf(const Keyframe& keyframe, std::string_view separator) {
    const auto& [time, from, to, viewAngle, roll] = keyframe;
    return fmt::format("time = {1}{0}position = {2}{0}target = {3}{0}view_angle = {4}{0}roll = {5}",
                       separator, time, tomlArrayOf(from), tomlArrayOf(to), viewAngle, roll);
}

}  // namespace

Keyframes parseKeyframes(std::string_view text) {
    toml::table document;
    try {
        document = toml::parse(fmt::format("list = {}", text));
    } catch (const toml::parse_error& error) {
        throw UsageError("camera.keyframe is not an array of TOML tables: {}", error.description());
    }
    const toml::array* list = document["list"].as_array();
    if (list == nullptr || !(list->empty() || list->is_array_of_tables()))
        throw UsageError("camera.keyframe takes tables, each headed [[camera.keyframe]]");
    Keyframes keyframes;
    for (const toml::node& node : *list) {
        try {
            const float last = keyframes.empty() ? -kSecondsBetweenKeyframes : keyframes.back().time;
            const Keyframe keyframe = keyframeOf(*node.as_table(), last + kSecondsBetweenKeyframes);
            if (keyframe.time <= last)
                throw UsageError("its time must be later than {}, that of the one before", last);
            keyframes.push_back(keyframe);
        } catch (const UsageError& error) {
            throw UsageError("keyframe {}: {}", keyframes.size() + 1, error.what());
        }
    }
    return keyframes;
}

std::string keyframesText(const Keyframes& keyframes) {
    std::vector<std::string> tables;
    for (const Keyframe& keyframe : keyframes)
        tables.push_back(fmt::format("{{{}}}", entriesOf(keyframe, ", ")));
    return fmt::format("[{}]", fmt::join(tables, ", "));
}

std::string keyframeTables(const Keyframes& keyframes) {
    std::string text;
    for (const Keyframe& keyframe : keyframes)
        text += fmt::format("\n[[camera.keyframe]]\n{}\n", entriesOf(keyframe, "\n"));
    return text;
}

}  // namespace tamiss
