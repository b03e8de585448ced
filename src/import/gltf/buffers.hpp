// The binary data of a glTF file. Each buffer is loaded, and each view unpacked, when it is first needed.
#pragma once

#include "import/companions.hpp"
#include "import/gltf/accessor.hpp"
#include "import/gltf/document.hpp"

namespace tamiss::importing {

class GltfBuffers {
public:
    GltfBuffers(const GltfDocument& document, Companions& companions)
        : model_(document.model), binary_(document.binary), companions_(companions) {}

    // These throw if the file claims more than it holds. What they return lasts as long as this object.
    std::string_view view(int index);
    Accessor accessor(int index);

private:
    std::string_view buffer(int index);
    std::string unpack(const GltfValue& meshopt);

    const tinygltf::Model& model_;
    std::string_view binary_;
    Companions& companions_;
    std::map<std::string_view, std::string> loaded_;  ///< By URI.
    std::map<int, std::string> unpacked_;             ///< By view.
    uint64_t unpackedSize_ = 0;
};

std::string decodeDataUri(std::string_view uri);

}  // namespace tamiss::importing
