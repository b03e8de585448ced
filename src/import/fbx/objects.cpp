#include "import/fbx/objects.hpp"

#include <algorithm>
#include <unordered_map>

namespace tamiss::importing {
namespace {

/// Before the value come a name, two types and flags.
constexpr size_t kFirstValue = 4;

const FbxRecord* findProperty(const FbxObject& object, std::string_view name) {
    for (const FbxRecord* owner : {&object.record, &object.defaults}) {
        for (const FbxRecord& property : (*owner)["Properties70"].children) {
            if (property.value(0).bytes == name) return &property;
        }
    }
    return nullptr;
}

}  // namespace

/// Text has "Model::Arm", and binary has the same two the other way round.
std::string FbxObject::name() const {
    const std::string_view full = record.value(1).bytes;
    if (const size_t end = full.find('\0'); end != std::string_view::npos)
        return std::string(full.substr(0, end));
    const size_t colons = full.find("::");
    return std::string(colons != std::string_view::npos ? full.substr(colons + 2) : full);
}

double FbxObject::number(std::string_view property, double otherwise) const {
    return vector(property, otherwise).x;
}

glm::dvec3 FbxObject::vector(std::string_view property, double otherwise) const {
    const FbxRecord* found = findProperty(*this, property);
    glm::dvec3 numbers(otherwise);
    for (int k = 0; k < 3 && found != nullptr; ++k)
        numbers[k] = found->value(kFirstValue + k).number(otherwise);
    return numbers;
}

std::vector<const FbxObject*> FbxObject::membersOfKind(std::string_view kind) const {
    std::vector<const FbxObject*> found;
    for (const Link& link : members) {
        if (link.object->kind() == kind) found.push_back(link.object);
    }
    return found;
}

const FbxObject* FbxObject::parentModel() const {
    const auto found = std::ranges::find_if(
        owners, [](const Link& link) { return link.property.empty() && link.object->kind() == "Model"; });
    return found != owners.end() ? found->object : nullptr;
}

std::vector<FbxObject> findObjects(const FbxRecord& root) {
    static const FbxRecord kNoDefaults;
    std::unordered_map<std::string_view, const FbxRecord*> templates;
    for (const FbxRecord& type : root["Definitions"].children)
        templates[type.value(0).bytes] = &type["PropertyTemplate"];

    std::vector<FbxObject> objects;
    std::unordered_map<int64_t, size_t> byId;
    for (const FbxRecord& record : root["Objects"].children) {
        byId[record.value(0).id()] = objects.size();
        objects.push_back({record, *templates.try_emplace(record.name, &kNoDefaults).first->second});
    }
    for (const FbxRecord& connection : root["Connections"].children) {
        const auto member = byId.find(connection.value(1).id());
        const auto owner = byId.find(connection.value(2).id());
        if (member == byId.end() || owner == byId.end()) continue;
        objects[owner->second].members.push_back({&objects[member->second], connection.value(3).bytes});
        objects[member->second].owners.push_back({&objects[owner->second], connection.value(3).bytes});
    }
    return objects;
}

}  // namespace tamiss::importing
