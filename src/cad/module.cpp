// The module that reads STEP and IGES through OpenCASCADE.
#include <APIHeaderSection_MakeHeader.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_Check.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <StepSelect_WorkLibrary.hxx>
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

constexpr std::string_view kOwnName = "tamiss-model.step";

/// Serves every STEP file that OpenCASCADE opens, so that the parts which an assembly keeps in other files
/// are found as textures are, and never outside an archive.
class StepFiles final : public StepSelect_WorkLibrary {
public:
    static inline CadFile* current = nullptr;

    Standard_Integer ReadFile(Standard_CString path, Handle(Interface_InterfaceModel) & model,
                              const Handle(Interface_Protocol) & protocol) const override {
        std::istringstream stream(path == kOwnName ? std::exchange(current->bytes, {})
                                                   : current->readPart(path).value_or(""));
        return ReadStream(path, stream, model, protocol);
    }
};

class StepController final : public STEPCAFControl_Controller {
public:
    StepController() { myAdaptorLibrary = new StepFiles; }

    // A controller may replace only one of a type that it derives from.
    DEFINE_STANDARD_RTTI_INLINE(StepController, STEPCAFControl_Controller)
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

double transferStep(CadFile& file, Handle(TDocStd_Document) & document, FileScene& scene) {
    if (file.bytes.rfind("END-ISO-10303-21") == std::string::npos)
        throw Error("the file is truncated, or is not STEP");

    STEPCAFControl_Controller::Init();
    const Handle(StepController) controller = new StepController;
    controller->AutoRecord();
    StepFiles::current = &file;
    STEPCAFControl_Reader reader;
    reader.SetGDTMode(false);
    reader.SetViewMode(false);
    reader.SetPropsMode(false);
    guarded([&] {
        if (reader.ReadFile(kOwnName.data()) != IFSelect_RetDone)
            throw Error("it is damaged, or is not STEP");
        reader.Transfer(document);
    });
    reportDamage(reader.Reader(), file.warn);
    double unit = 1;
    guarded([&] {
        unit = millimetresPerStepUnit(reader.ChangeReader());
        const APIHeaderSection_MakeHeader header(reader.Reader().StepModel());
        for (const auto& program : {header.OriginatingSystem(), header.PreprocessorVersion()}) {
            if (!program.IsNull()) scene.generator += fmt::format("{} ", program->ToCString());
        }
    });
    return unit;
}

double transferIges(CadFile& file, Handle(TDocStd_Document) & document, FileScene& scene) {
    // The last line is the only one of section T.
    if (file.bytes.rfind("T      1") == std::string::npos &&
        file.bytes.rfind("T0000001") == std::string::npos)
        throw Error("the file is truncated, or is not IGES");
    const TemporaryFile copy(file.bytes);
    IGESCAFControl_Reader reader;
    reader.SetReadVisible(true);
    guarded([&] {
        if (reader.ReadFile(reinterpret_cast<const char*>(copy.path().u8string().c_str())) !=
                IFSelect_RetDone ||
            reader.Model()->NbEntities() == 0)
            throw Error("it is damaged, or is not IGES");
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
