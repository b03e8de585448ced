#include "import/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace tamiss::importing {
namespace {

using namespace std::string_view_literals;

struct Foreign {
    std::string_view extensions;
    std::string_view what;
    std::string_view wayOut;
    std::string_view signature;
};

constexpr std::string_view kAsGltf = "export it as glTF";
constexpr std::string_view kAsFbx = "export it as glTF or FBX";
constexpr std::string_view kAsStep = "export it as STEP";
constexpr std::string_view kAsMesh = "export it as OBJ or STL";
constexpr std::string_view kUnpack = "unpack it first";
constexpr std::string_view kMeshIt = "make a mesh of it, as MeshLab and CloudCompare can";

/// assimp reads the files of Blender 2, so these go by their signatures alone.
constexpr std::string_view kNewBlender = "a file of Blender 3 or later";

constexpr auto kForeign = std::to_array<Foreign>({
    {".usd .usdc", "a USD scene", kAsGltf, "PXR-USDC"},
    {".usda", "a USD scene", kAsGltf, "#usda"},
    {".usdz", "a USDZ scene", kAsGltf},
    {".reality", "a Reality Composer scene", kAsGltf},
    {".abc", "an Alembic cache", kAsGltf, "Ogawa"},
    {".skp", "a SketchUp model", "export it as glTF or Collada", "\xFF\xFE\xFF\x0ES\0k\0e\0t\0c\0h\0"sv},
    {".vox", "a MagicaVoxel model", "export it as OBJ or PLY", "VOX "},
    {".3dm", "a Rhino model", "export it as STEP, glTF or OBJ", "3D Geometry File Format"},
    {".max", "a 3ds Max scene", kAsFbx},
    {".ma", "a Maya scene", kAsFbx, "//Maya ASCII"},
    {".mb", "a Maya scene", kAsFbx},
    {".c4d", "a Cinema 4D scene", kAsFbx},
    {".hip .hipnc .hiplc .bgeo", "a Houdini file", kAsFbx},
    {".uasset .umap .unitypackage", "a game engine's asset", kAsFbx},
    {".ztl .zpr", "a ZBrush file", kAsMesh},
    {".scad", "an OpenSCAD script", "export it as 3MF or STL"},
    {".dwg", "an AutoCAD drawing", "export it as STEP, STL or DXF", "AC10"},
    {".rvt .rfa", "a Revit model", "export it as IFC or FBX"},
    {".sldprt .sldasm", "a SolidWorks model", kAsStep},
    {".ipt .iam", "an Inventor model", kAsStep},
    {".catpart .catproduct .3dxml", "a CATIA model", kAsStep},
    {".f3d .f3z", "a Fusion model", kAsStep},
    {".fcstd", "a FreeCAD document", kAsStep},
    {".x_t .x_b", "a Parasolid model", kAsStep},
    {".sat .sab", "an ACIS model", kAsStep},
    {".jt", "a JT model", kAsStep},
    {".prt .par", "a CAD program's own file", kAsStep},
    {".wrl .vrml", "a VRML world", kAsGltf, "#VRML"},
    {".drc", "a bare Draco mesh", kAsGltf, "DRACO"},
    {".gcode .bgcode", "a printer's tool path", "open the 3MF or STL that it was sliced from"},
    {".las .laz", "a point cloud", kMeshIt, "LASF"},
    {".e57 .pcd .pts .xyz", "a point cloud", kMeshIt, "ASTM-E57"},
    {".splat .spz .ksplat", "a cloud of Gaussian splats", "export it as a mesh"},
    {".rar", "a RAR archive", kUnpack, "Rar!\x1A"},
    {".7z", "a 7-Zip archive", kUnpack, "7z\xBC\xAF"},
    {".tar .tgz .gz .xz .bz2 .stpz", "an archive other than zip", kUnpack},
});

bool isNewBlender(std::string_view extension, std::string_view bytes) {
    constexpr std::string_view kZstandard = "\x28\xB5\x2F\xFD";
    // The header is like BLENDER-v279, and from Blender 5 on like BLENDER17-01v0500.
    if (bytes.size() > 12 && bytes.starts_with("BLENDER")) return bytes[9] != '1' && bytes[9] != '2';
    return extension == ".blend" && bytes.starts_with(kZstandard);
}

std::string refusal(const Foreign& foreign) {
    return fmt::format("is {}, which cannot be read; {}", foreign.what, foreign.wayOut);
}

}  // namespace

std::optional<std::string> refusalOfForeign(std::string_view extension, std::string_view bytes) {
    if (isNewBlender(extension, bytes)) return refusal({.what = kNewBlender, .wayOut = kAsGltf});
    for (const Foreign& foreign : kForeign) {
        if (!foreign.signature.empty() && bytes.starts_with(foreign.signature)) return refusal(foreign);
    }
    for (const Foreign& foreign : kForeign) {
        if (std::ranges::count(split(foreign.extensions, ' '), extension) > 0) return refusal(foreign);
    }
    return std::nullopt;
}

}  // namespace tamiss::importing
