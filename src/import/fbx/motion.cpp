#include "import/fbx/motion.hpp"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <array>
#include <map>

#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

constexpr double kTicksPerSecond = 46'186'158'000;

/// Translation, Euler angles in degrees and scaling: what a clip changes.
using Pose = std::array<glm::dvec3, 3>;
constexpr std::array<std::string_view, 3> kPoseProperties{"Lcl Translation", "Lcl Rotation", "Lcl Scaling"};

Pose restPose(const FbxObject& model) {
    return {model.vector(kPoseProperties[0]), model.vector(kPoseProperties[1]),
            model.vector(kPoseProperties[2], 1)};
}

/// `order` names the axes, first turn first.
glm::dquat fromEuler(const glm::dvec3& degrees, std::string_view order = "xyz") {
    glm::dquat turn(1, 0, 0, 0);
    for (const char axis : order)
        turn = glm::angleAxis(glm::radians(degrees[axis - 'x']), glm::dmat3(1)[axis - 'x']) * turn;
    return turn;
}

struct Transform {
    glm::dvec3 translation;
    glm::dquat rotation;
    glm::dvec3 scale;

    glm::dmat4 matrix() const {
        return glm::scale(glm::translate(glm::dmat4(1), translation) * glm::mat4_cast(rotation), scale);
    }
};

/// What no clip changes of a model's transform.
class Joint {
public:
    explicit Joint(const FbxObject& model)
        : rotationOffset_(model.vector("RotationOffset")),
          rotationPivot_(model.vector("RotationPivot")),
          scalingOffset_(model.vector("ScalingOffset")),
          scalingPivot_(model.vector("ScalingPivot")) {
        if (model.number("RotationActive", 1) == 0) return;
        constexpr std::array<std::string_view, 6> kOrders{"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"};
        if (const double order = model.number("RotationOrder", 0); order > 0 && order < kOrders.size())
            order_ = kOrders[static_cast<size_t>(order)];
        before_ = fromEuler(model.vector("PreRotation"));
        after_ = glm::inverse(fromEuler(model.vector("PostRotation")));
    }

    /// The product T Roff Rp Rpre R Rpost' Rp' Soff Sp S Sp' of the FBX SDK's manual, where ' inverts.
    Transform at(const Pose& pose, const glm::dvec3& undoneScale) const {
        const auto& [translation, angles, scaling] = pose;
        const glm::dquat rotation = before_ * fromEuler(angles, order_) * after_;
        const glm::dvec3 arm = scalingOffset_ + scalingPivot_ - scaling * scalingPivot_ - rotationPivot_;
        const glm::dvec3 divisor =
            glm::mix(undoneScale, glm::dvec3(1), glm::equal(undoneScale, glm::dvec3(0)));
        return {translation + rotationOffset_ + rotationPivot_ + rotation * arm, rotation, scaling / divisor};
    }

private:
    glm::dvec3 rotationOffset_, rotationPivot_, scalingOffset_, scalingPivot_;
    glm::dquat before_{1, 0, 0, 0};
    glm::dquat after_{1, 0, 0, 0};
    std::string_view order_ = "xyz";
};

/// Maya's joints do not inherit their parent's scale. Null for a model that does.
const FbxObject* parentToUnscale(const FbxObject& model) {
    return model.number("InheritType", 0) == 2 ? model.parentModel() : nullptr;
}

struct Curve {
    std::vector<double> ticks;
    std::vector<double> values;

    double at(double tick, double otherwise) const {
        if (ticks.empty()) return otherwise;
        const auto next = static_cast<size_t>(std::ranges::upper_bound(ticks, tick) - ticks.begin());
        if (next == 0 || next == ticks.size()) return next == 0 ? values.front() : values.back();
        return glm::mix(values[next - 1], values[next],
                        (tick - ticks[next - 1]) / (ticks[next] - ticks[next - 1]));
    }
};

struct Curves {
    Pose still;
    std::array<std::array<Curve, 3>, 3> ofPose;

    Pose at(double tick) const {
        Pose pose;
        for (int i = 0; i < 9; ++i) pose[i / 3][i % 3] = ofPose[i / 3][i % 3].at(tick, still[i / 3][i % 3]);
        return pose;
    }
};

void readCurves(const FbxObject& curveNode, std::array<Curve, 3>& curves, glm::dvec3& still,
                uint64_t& keyValues) {
    for (int k = 0; const std::string_view axis : {"d|X", "d|Y", "d|Z"}) {
        still[k] = curveNode.number(axis, still[k]);
        Curve& curve = curves[k++];
        const auto link = std::ranges::find(curveNode.members, axis, &FbxObject::Link::property);
        if (link == curveNode.members.end() || !curve.ticks.empty()) continue;
        curve = {link->object->record["KeyTime"].array(), link->object->record["KeyValueFloat"].array()};
        kKeyValues.check(keyValues += curve.ticks.size());
        const bool isSound =
            std::ranges::all_of(curve.ticks, [](double tick) { return std::isfinite(tick); }) &&
            std::ranges::is_sorted(curve.ticks) && curve.ticks.size() == curve.values.size();
        if (!isSound) throw Error("its keys are out of order, or differ in number from their values");
    }
}

/// The curves' own keys, and more where a model turns far between two: angles are interpolated, but
/// quaternions take the short way. A jump from one frame to the next is an angle that wraps round.
std::vector<double> sampleTicks(std::vector<double> keys, const Curves& curves) {
    constexpr double kLongestFrame = kTicksPerSecond / 12;
    constexpr double kStepDegrees = 5;
    constexpr double kMostSteps = 720;
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    std::vector<double> ticks;
    for (size_t k = 0; k < keys.size(); ++k) {
        if (k > 0 && keys[k] - keys[k - 1] > kLongestFrame) {
            const double turn = glm::distance(curves.at(keys[k])[1], curves.at(keys[k - 1])[1]);
            const auto steps = static_cast<int>(std::ceil(std::min(kMostSteps, turn / kStepDegrees)));
            for (int step = 1; step < steps; ++step)
                ticks.push_back(glm::mix(keys[k - 1], keys[k], 1.0 * step / steps));
        }
        ticks.push_back(keys[k]);
        kKeyValues.check(ticks.size());
    }
    return ticks;
}

void addKey(Track& track, double ticks, std::initializer_list<double> values) {
    track.times.push_back(static_cast<float>(ticks / kTicksPerSecond));
    for (const double value : values) track.values.push_back(static_cast<float>(value));
}

/// The first layer that animates a property decides it.
std::map<const FbxObject*, Curves> findCurves(const FbxObject& stack, uint64_t& keyValues) {
    std::map<const FbxObject*, Curves> moved;
    for (const FbxObject* layer : stack.membersOfKind("AnimationLayer")) {
        for (const FbxObject* curveNode : layer->membersOfKind("AnimationCurveNode")) {
            for (const auto& [model, property] : curveNode->owners) {
                const size_t p = std::ranges::find(kPoseProperties, property) - kPoseProperties.begin();
                if (p == kPoseProperties.size()) continue;
                Curves& curves = moved.try_emplace(model, Curves{restPose(*model)}).first->second;
                readCurves(*curveNode, curves.ofPose[p], curves.still[p], keyValues);
            }
        }
    }
    for (const auto& [model, curves] : moved) {
        for (const FbxObject* child : model->membersOfKind("Model")) {
            if (parentToUnscale(*child) == model) moved.try_emplace(child, Curves{restPose(*child)});
        }
    }
    return moved;
}

}  // namespace

glm::dmat4 parentFromModel(const FbxObject& model) {
    const FbxObject* parent = parentToUnscale(model);
    return Joint(model)
        .at(restPose(model), parent != nullptr ? restPose(*parent)[2] : glm::dvec3(1))
        .matrix();
}

glm::dmat4 modelFromGeometry(const FbxObject& model) {
    return Transform{model.vector("GeometricTranslation"), fromEuler(model.vector("GeometricRotation")),
                     model.vector("GeometricScaling", 1)}
        .matrix();
}

std::vector<std::pair<const FbxObject*, Channel>> readStack(const FbxObject& stack, uint64_t& keyValues) {
    const std::map<const FbxObject*, Curves> moved = findCurves(stack, keyValues);
    double start = stack.number("LocalStart", 0);
    double stop = stack.number("LocalStop", 0);
    if (!(start < stop)) {
        start = HUGE_VAL;
        stop = -HUGE_VAL;
        for (const auto& [model, curves] : moved) {
            for (int i = 0; i < 9; ++i) {
                for (const double tick : curves.ofPose[i / 3][i % 3].ticks)
                    std::tie(start, stop) = std::pair(std::min(start, tick), std::max(stop, tick));
            }
        }
        if (start > stop) return {};
    }

    std::vector<std::pair<const FbxObject*, Channel>> channels;
    for (const auto& [model, curves] : moved) {
        const FbxObject* parent = parentToUnscale(*model);
        const Curves parentAtRest{parent != nullptr ? restPose(*parent) : Pose{{{}, {}, glm::dvec3(1)}}};
        const Curves& ofParent = moved.contains(parent) ? moved.at(parent) : parentAtRest;
        std::vector<double> keys{start};
        for (const auto* property :
             {&curves.ofPose[0], &curves.ofPose[1], &curves.ofPose[2], &ofParent.ofPose[2]}) {
            for (const Curve& curve : *property) {
                for (const double tick : curve.ticks) keys.push_back(std::clamp(tick, start, stop));
            }
        }
        const std::vector<double> ticks = sampleTicks(std::move(keys), curves);
        kKeyValues.check(keyValues += 10 * ticks.size());

        const Joint joint(*model);
        Channel& channel = channels.emplace_back(model, Channel()).second;
        for (const double tick : ticks) {
            const auto [move, turn, scale] = joint.at(curves.at(tick), ofParent.at(tick)[2]);
            addKey(channel.translation, tick - start, {move.x, move.y, move.z});
            addKey(channel.rotation, tick - start, {turn.x, turn.y, turn.z, turn.w});
            addKey(channel.scale, tick - start, {scale.x, scale.y, scale.z});
        }
    }
    return channels;
}

}  // namespace tamiss::importing
