// Loads the module that reads STEP and IGES. OpenCASCADE's libraries take longer to load than most models
// take to draw, so the executable does not link them.
#include "import/cad_module.hpp"

#include "import/readers.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace tamiss::importing {
namespace {

namespace fs = std::filesystem;

#ifdef _WIN32
fs::path executablePath() {
    std::wstring path(32768, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), static_cast<DWORD>(path.size())));
    return path;
}

void* loadSymbol(const fs::path& module, std::string& failure) {
    const HMODULE library = LoadLibraryExW(module.c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
    void* symbol =
        library != nullptr ? reinterpret_cast<void*>(GetProcAddress(library, kReadCadSymbol)) : nullptr;
    if (symbol == nullptr) failure = std::system_category().message(static_cast<int>(GetLastError()));
    return symbol;
}
#else
fs::path executablePath() {
    std::error_code ignored;
    return fs::read_symlink("/proc/self/exe", ignored);
}

void* loadSymbol(const fs::path& module, std::string& failure) {
    void* library = dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* symbol = library != nullptr ? dlsym(library, kReadCadSymbol) : nullptr;
    if (symbol == nullptr) failure = dlerror();
    return symbol;
}
#endif

/// It lies beside the executable where that was built, and among the libraries once installed. It stays
/// loaded.
ReadCad& cadReader(std::string_view format) {
    const fs::path folder = executablePath().parent_path();
    std::string failure = "is not installed";
    for (const fs::path& module :
         {folder / TAMISS_CAD_MODULE, folder / TAMISS_CAD_FOLDER / TAMISS_CAD_MODULE}) {
        std::error_code ignored;
        if (folder.empty() || !fs::exists(module, ignored)) continue;
        if (void* symbol = loadSymbol(module, failure)) return *reinterpret_cast<ReadCad*>(symbol);
        failure = fmt::format("does not load ({})", failure);
    }
    throw Error(
        "{} is read by the module {}, which {}; install OpenCASCADE and build again, or export the model as "
        "glTF or STL",
        format, TAMISS_CAD_MODULE, failure);
}

FileScene readCad(CadFormat format, std::string_view name, ModelFile& file) {
    FileScene scene{.up = {0, 0, 1}, .format = std::string(name)};
    // A file that names itself would be read for ever.
    constexpr int kMostReadings = 64;
    std::map<fs::path, int> readings;
    CadFile cad{format, std::move(file.bytes), file.warn,
                [&](std::string_view part) -> std::optional<std::string> {
                    const std::optional<fs::path> found = file.companions.find(part);
                    if (found && ++readings[*found] <= kMostReadings) return file.companions.read(*found);
                    file.warn(fmt::format("cannot find its part {}", part));
                    return std::nullopt;
                }};
    cadReader(name)(cad, scene);
    return scene;
}

}  // namespace

FileScene readStep(ModelFile& file) {
    return readCad(CadFormat::Step, "STEP", file);
}

FileScene readIges(ModelFile& file) {
    return readCad(CadFormat::Iges, "IGES", file);
}

}  // namespace tamiss::importing
