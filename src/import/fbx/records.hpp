// The tree of records that an FBX file is, whether text or binary. Its views point into the file.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace tamiss::importing {

struct FbxValue {
    char type = 'S';  ///< The binary format's letter, or 'T' for numbers written as text.
    std::string_view bytes;

    double number(double otherwise = 0) const;
    int64_t id() const;
};

struct FbxRecord {
    std::string_view name;
    std::vector<FbxValue> values;
    std::vector<FbxRecord> children;

    // What is absent is empty.
    const FbxRecord& operator[](std::string_view childName) const;
    FbxValue value(size_t index) const { return index < values.size() ? values[index] : FbxValue(); }

    std::vector<double> array() const;
};

/// Refuses a file that is truncated, nested too deeply, or claims more than it can hold.
FbxRecord parseFbx(std::string_view bytes);

}  // namespace tamiss::importing
