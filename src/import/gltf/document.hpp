// The description in a glTF or GLB file, as tinygltf parses it.
#pragma once

#include <tiny_gltf.h>

#include <optional>
#include <span>

#include "base/error.hpp"

namespace tamiss::importing {

struct GltfDocument {
    tinygltf::Model model;    ///< Its buffers and images are named, and not loaded.
    std::string_view binary;  ///< The chunk of a GLB file.
};

/// None for version 1. `bytes` must outlive the result.
std::optional<GltfDocument> parseGltf(std::string_view bytes, const Report& warn);

template <typename Item>
const Item& itemOf(const std::vector<Item>& items, int64_t index, std::string_view key) {
    if (index < 0 || std::cmp_greater_equal(index, items.size()))
        throw Error("refers to {}[{}], which is not in the file", key, index);
    return items[index];
}

/// Looks into an extension, of which any member may be absent or of another type.
class GltfValue {
public:
    GltfValue(const tinygltf::ExtensionMap& extensions, const std::string& name) {
        if (const auto found = extensions.find(name); found != extensions.end()) value_ = &found->second;
    }

    explicit operator bool() const { return value_ != nullptr; }

    GltfValue operator[](const char* key) const {
        return GltfValue(*this && value_->Has(key) ? &value_->Get(key) : nullptr);
    }
    GltfValue at(int i) const {
        return GltfValue(*this && std::cmp_less(i, value_->ArrayLen()) ? &value_->Get(i) : nullptr);
    }

    double number(double otherwise) const {
        return *this && value_->IsNumber() ? value_->GetNumberAsDouble() : otherwise;
    }
    /// An index, a count or a size, or else -1.
    int whole() const {
        return number(-1) >= 0 && number(-1) <= INT32_MAX ? static_cast<int>(number(-1)) : -1;
    }
    std::string text() const { return *this && value_->IsString() ? value_->Get<std::string>() : ""; }
    bool isFalse() const { return *this && value_->IsBool() && !value_->Get<bool>(); }

private:
    explicit GltfValue(const tinygltf::Value* value) : value_(value) {}

    const tinygltf::Value* value_ = nullptr;
};

}  // namespace tamiss::importing
