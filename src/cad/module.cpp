// The module that reads STEP and IGES through OpenCASCADE.
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <OSD_FileSystem.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <XCAFApp_Application.hxx>

#include <fstream>
#include <mutex>
#include <random>
#include <sstream>

#include "cad/assembly.hpp"
#include "cad/crash_guard.hpp"
#include "import/cad_module.hpp"

namespace tamiss::cad {
namespace {

using namespace importing;
namespace fs = std::filesystem;

constexpr const char* kOwnName = "tamiss-model.step";

/// Serves every file that OpenCASCADE opens, so that the parts which an assembly keeps in other files are
/// found as textures are, and never outside an archive.
class CompanionFiles final : public OSD_FileSystem {
public:
    explicit CompanionFiles(CadFile& file) : file_(file) {}

    Standard_Boolean IsSupportedPath(const TCollection_AsciiString& /*url*/) const override { return true; }
    Standard_Boolean IsOpenIStream(const std::shared_ptr<std::istream>& /*stream*/) const override {
        return false;
    }
    Standard_Boolean IsOpenOStream(const std::shared_ptr<std::ostream>& /*stream*/) const override {
        return false;
    }

    std::shared_ptr<std::streambuf> OpenStreamBuffer(const TCollection_AsciiString& url,
                                                     std::ios_base::openmode /*mode*/, int64_t /*offset*/,
                                                     int64_t* /*size*/) override {
        // OpenCASCADE puts the working folder before each name.
        std::string name = url.ToCString();
        if (const std::string folder = (fs::current_path() / "").string(); name.starts_with(folder))
            name.erase(0, folder.size());
        return std::make_shared<std::stringbuf>(name == kOwnName ? std::exchange(file_.bytes, {})
                                                                 : file_.readPart(name).value_or(""));
    }

private:
    CadFile& file_;
};

/// OpenCASCADE reads IGES from nothing but a file.
class TemporaryFile {
public:
    explicit TemporaryFile(std::string_view bytes)
        : folder_(fs::temp_directory_path() / fmt::format("tamiss-{:x}", std::random_device()())) {
        if (!fs::create_directory(folder_)) throw Error("cannot make the folder {}", folder_.string());
        fs::permissions(folder_, fs::perms::owner_all);
        std::ofstream(path(), std::ios::binary) << bytes;
    }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() {
        std::error_code ignored;
        fs::remove_all(folder_, ignored);
    }

    fs::path path() const { return folder_ / "model.igs"; }

private:
    fs::path folder_;
};

double millimetresPerStepUnit(STEPControl_Reader& reader) {
    TColStd_SequenceOfAsciiString lengths;
    TColStd_SequenceOfAsciiString angles;
    TColStd_SequenceOfAsciiString solidAngles;
    reader.FileUnits(lengths, angles, solidAngles);
    TCollection_AsciiString name = lengths.IsEmpty() ? "" : lengths.First();
    name.LowerCase();
    const std::map<std::string_view, double> units{
        {"micrometre", 1e-3}, {"centimetre", 10}, {"decimetre", 100}, {"metre", 1e3}, {"meter", 1e3},
        {"kilometre", 1e6},   {"inch", 25.4},     {"foot", 304.8},    {"yard", 914.4}};
    const auto found = units.find(name.ToCString());
    return found != units.end() ? found->second : 1;
}

/// OpenCASCADE passes over what it cannot parse.
void reportDamage(const XSControl_Reader& reader, const Report& warn) {
    const Handle(Interface_InterfaceModel) model = reader.Model();
    int damaged = model->GlobalCheck()->NbFails();
    for (int entity = 1; entity <= model->NbEntities(); ++entity)
        damaged += model->IsErrorEntity(entity) ? 1 : 0;
    if (damaged > 0) warn("some of its records are damaged, so parts of it may be missing");
}

// These two return the file's unit in millimetres.

double transferStep(CadFile& file, Handle(TDocStd_Document)& document, FileScene& scene) {
    if (file.bytes.rfind("END-ISO-10303-21") == std::string::npos)
        throw Error("the file is truncated, or is not STEP");
    const size_t header = std::min(file.bytes.find("FILE_NAME"), file.bytes.size());
    scene.generator =
        file.bytes.substr(header, std::min<size_t>(file.bytes.find("FILE_SCHEMA", header) - header, 1000));

    STEPCAFControl_Reader reader;
    reader.SetGDTMode(false);
    reader.SetViewMode(false);
    reader.SetPropsMode(false);
    const Handle(CompanionFiles) files = new CompanionFiles(file);
    OSD_FileSystem::AddDefaultProtocol(files, /*theIsPreferred=*/true);
    const std::shared_ptr<void> removal(nullptr,
                                        [&](void*) { OSD_FileSystem::RemoveDefaultProtocol(files); });
    guarded([&] {
        if (reader.ReadFile(kOwnName) != IFSelect_RetDone) throw Error("it is damaged, or is not STEP");
        reader.Transfer(document);
    });
    reportDamage(reader.Reader(), file.warn);
    double unit = 1;
    guarded([&] { unit = millimetresPerStepUnit(reader.ChangeReader()); });
    return unit;
}

double transferIges(CadFile& file, Handle(TDocStd_Document)& document, FileScene& scene) {
    const TemporaryFile copy(file.bytes);
    IGESCAFControl_Reader reader;
    reader.SetReadVisible(true);
    guarded([&] {
        if (reader.ReadFile(reinterpret_cast<const char*>(copy.path().u8string().c_str())) !=
            IFSelect_RetDone)
            throw Error("it is truncated or damaged, or is not IGES");
        reader.Transfer(document);
    });
    reportDamage(reader, file.warn);
    const IGESData_GlobalSection header = reader.IGESModel()->GlobalSection();
    if (!header.SystemId().IsNull()) scene.generator = header.SystemId()->ToCString();
    return header.UnitValue() > 0 ? header.UnitValue() : 1;
}

}  // namespace
}  // namespace tamiss::cad

extern "C" Standard_EXPORT tamiss::importing::ReadCad tamissReadCad;

void tamissReadCad(tamiss::importing::CadFile& file, tamiss::importing::FileScene& scene) {
    using namespace tamiss::cad;
    // Its readers keep their state in globals, and print to stdout.
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    Message::DefaultMessenger()->ChangePrinters().Clear();

    Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    XCAFApp_Application::GetApplication()->InitDocument(document);
    const double unit = (file.format == CadFormat::Step ? transferStep : transferIges)(file, document, scene);
    scene.metresPerUnit = unit / 1000;
    scene.nodes[0].parentFromNode = glm::dmat3(1 / unit);
    guarded([&] { addAssembly(document, scene, file.warn); });
    if (scene.meshes.empty())
        throw tamiss::Error("has no faces, or refers for them to files that are not beside it");
}
