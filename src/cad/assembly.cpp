#include "cad/assembly.hpp"

#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <Bnd_Box.hxx>
#include <RWMesh_FaceIterator.hxx>
#include <TDF_Tool.hxx>
#include <TDataStd_Name.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFPrs_DocumentExplorer.hxx>

#include "import/limits.hpp"

namespace tamiss::cad {
namespace {

using namespace importing;

/// How far a facet may lie from the surface, as a share of its part's diagonal.
constexpr double kChordError = 5e-4;

/// In radians. A circle gets twice as many sides as this would give it, so that small holes are round too.
constexpr double kFacetAngle = 0.4;

/// OpenCASCADE makes names up where the file has none.
std::string nameOf(const TDF_Label& label) {
    Handle(TDataStd_Name) attribute;
    if (!label.FindAttribute(TDataStd_Name::GetID(), attribute)) return {};
    const std::string name = TCollection_AsciiString(attribute->Get()).ToCString();
    const bool isMadeUp = name.starts_with("=>") || name.starts_with("Open CASCADE") || name == "SOLID" ||
                          name == "SHELL" || name == "FACE" || name == "COMPOUND" || name == "ASSEMBLY";
    return isMadeUp ? "" : name;
}

glm::dmat4 matrixOf(const gp_Trsf& transform) {
    glm::dmat4 matrix(1.0);
    for (int i = 0; i < 12; ++i) matrix[i / 3][i % 3] = transform.Value(i % 3 + 1, i / 3 + 1);
    return matrix;
}

glm::dvec3 vectorOf(const gp_XYZ& xyz) {
    return {xyz.X(), xyz.Y(), xyz.Z()};
}

void appendFace(const RWMesh_FaceIterator& face, FileMesh& mesh) {
    const auto offset = static_cast<uint32_t>(mesh.positions.size()) - face.NodeLower();
    for (int node = face.NodeLower(); node <= face.NodeUpper(); ++node) {
        mesh.positions.push_back(vectorOf(face.NodeTransformed(node).XYZ()));
        mesh.normals.emplace_back(face.HasNormals() ? vectorOf(face.NormalTransformed(node).XYZ())
                                                    : glm::dvec3(0));
    }
    for (int element = face.ElemLower(); element <= face.ElemUpper(); ++element) {
        const Poly_Triangle corners = face.TriangleOriented(element);
        mesh.triangles.push_back(Triangle(corners(1), corners(2), corners(3)) + offset);
    }
}

class PartMesher {
public:
    explicit PartMesher(FileScene& scene) : scene_(scene) {}

    size_t lostFaces() const { return lostFaces_; }

    /// One for each colour. An assembly may give a part another colour where it uses it.
    const std::vector<uint32_t>& meshesOf(const XCAFPrs_DocumentNode& node) {
        TCollection_AsciiString entry;
        TDF_Tool::Entry(node.RefLabel, entry);
        const auto [known, isNew] = meshes_.try_emplace({entry.ToCString(), materialOf(node.Style)});
        if (isNew) known->second = tessellate(node);
        return known->second;
    }

private:
    uint32_t materialOf(const XCAFPrs_Style& style) {
        if (!style.IsSetColorSurf()) return kNoMaterial;
        const Quantity_ColorRGBA& color = style.GetColorSurfRGBA();
        const bool isClear = color.Alpha() < 1;
        const std::string name =
            (isClear ? Quantity_ColorRGBA::ColorToHex(color) : Quantity_Color::ColorToHex(color.GetRGB()))
                .ToCString();
        const auto [known, isNew] = materials_.try_emplace(name, scene_.materials.size());
        if (isNew) {
            scene_.materials.push_back({.name = name,
                                        .color = {color.GetRGB().Red(), color.GetRGB().Green(),
                                                  color.GetRGB().Blue(), color.Alpha()},
                                        .alphaMode = isClear ? AlphaMode::Blend : AlphaMode::Opaque});
        }
        return known->second;
    }

    std::vector<uint32_t> tessellate(const XCAFPrs_DocumentNode& node) {
        const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(node.RefLabel);
        Bnd_Box box;
        if (!shape.IsNull()) BRepBndLib::Add(shape, box, /*useTriangulation=*/true);
        box = box.FinitePart();
        if (box.IsVoid() || box.SquareExtent() == 0) return {};
        const BRepMesh_IncrementalMesh mesher(shape, kChordError * std::sqrt(box.SquareExtent()), false,
                                              kFacetAngle);
        for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) ++lostFaces_;

        std::map<uint32_t, FileMesh> byMaterial;
        for (RWMesh_FaceIterator face(node.RefLabel, TopLoc_Location(), true, node.Style); face.More();
             face.Next()) {
            --lostFaces_;
            kTriangles.check(triangles_ += face.NbTriangles());
            appendFace(face, byMaterial[materialOf(face.FaceStyle())]);
        }
        std::vector<uint32_t> meshes;
        for (auto& [material, mesh] : byMaterial) {
            meshes.push_back(scene_.meshes.size());
            scene_.meshes.emplace_back(std::move(mesh)).material = material;
        }
        return meshes;
    }

    FileScene& scene_;
    std::map<std::pair<std::string, uint32_t>, std::vector<uint32_t>> meshes_;
    std::map<std::string, uint32_t> materials_;
    size_t triangles_ = 0;
    size_t lostFaces_ = 0;
};

}  // namespace

void addAssembly(const Handle(TDocStd_Document) & document, FileScene& scene, const Report& warn) {
    PartMesher mesher(scene);
    std::vector<uint32_t> ancestors{0};
    for (XCAFPrs_DocumentExplorer explorer(document, XCAFPrs_DocumentExplorerFlags_None); explorer.More();
         explorer.Next()) {
        const XCAFPrs_DocumentNode& current = explorer.Current();
        // The product's name says what a part is. That of its use is mostly a serial number.
        FileNode node{nameOf(current.RefLabel), matrixOf(current.LocalTrsf.Transformation())};
        if (node.name.empty()) node.name = nameOf(current.Label);
        if (!current.IsAssembly) node.meshes = mesher.meshesOf(current);
        node.hidden = !current.Style.IsVisible();
        ancestors.resize(explorer.CurrentDepth() + 1);
        ancestors.push_back(scene.addNode(ancestors.back(), std::move(node)));
        kDepth.check(ancestors.size());
        kNodes.check(scene.nodes.size());
    }
    if (mesher.lostFaces() > 0)
        warn(fmt::format("{} of its faces cannot be meshed and are left out", mesher.lostFaces()));
}

}  // namespace tamiss::cad
