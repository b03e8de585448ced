// The file dialog of Windows.
#ifdef _WIN32

#include <shobjidl.h>

#include <array>
#include <memory>

#include "viewer/desktop/desktop_dialog.hpp"

namespace tamiss {
namespace {

struct Release {
    void operator()(IUnknown* object) const { object->Release(); }
};

void describe(IFileDialog& dialog, const FileQuestion& question) {
    const auto wide = [](std::string_view text) { return std::filesystem::path(text).wstring(); };
    dialog.SetTitle(wide(question.title).c_str());
    dialog.SetFileName(wide(question.suggestedName).c_str());
    IShellItem* folder = nullptr;
    if (SUCCEEDED(SHCreateItemFromParsingName(question.folder.c_str(), nullptr, IID_PPV_ARGS(&folder))))
        dialog.SetFolder(std::unique_ptr<IShellItem, Release>(folder).get());
    FILEOPENDIALOGOPTIONS options = 0;
    dialog.GetOptions(&options);
    const bool wantsFolder = question.kind == FileQuestion::Kind::Folder;
    dialog.SetOptions(options | FOS_FORCEFILESYSTEM | FOS_NOCHANGEDIR | (wantsFolder ? FOS_PICKFOLDERS : 0));
    if (question.extensions.empty()) return;

    const std::wstring name = wide(kSuitableFiles);
    std::wstring globs;
    for (const std::string_view extension : question.extensions)
        globs += (globs.empty() ? L"*" : L";*") + wide(extension);
    const std::array<COMDLG_FILTERSPEC, 2> filters{{{name.c_str(), globs.c_str()}, {L"All files", L"*.*"}}};
    dialog.SetFileTypes(static_cast<UINT>(filters.size()), filters.data());
    dialog.SetDefaultExtension(wide(question.extensions.front().substr(1)).c_str());
}

DesktopAnswer showDialog(const FileQuestion& question) {
    IFileDialog* made = nullptr;
    const CLSID kind =
        question.kind == FileQuestion::Kind::Save ? CLSID_FileSaveDialog : CLSID_FileOpenDialog;
    if (FAILED(CoCreateInstance(kind, nullptr, CLSCTX_INPROC_SERVER, IID_PPV_ARGS(&made))))
        return std::nullopt;
    const std::unique_ptr<IFileDialog, Release> dialog(made);
    describe(*dialog, question);
    IShellItem* result = nullptr;
    std::filesystem::path path;
    if (FAILED(dialog->Show(GetActiveWindow())) || FAILED(dialog->GetResult(&result))) return path;
    PWSTR name = nullptr;
    if (SUCCEEDED(std::unique_ptr<IShellItem, Release>(result)->GetDisplayName(SIGDN_FILESYSPATH, &name)))
        path = name;
    CoTaskMemFree(name);
    return path;
}

}  // namespace

DesktopAnswer askWindows(const FileQuestion& question) {
    if (FAILED(CoInitializeEx(nullptr, COINIT_APARTMENTTHREADED))) return std::nullopt;
    DesktopAnswer answer = showDialog(question);
    CoUninitialize();
    return answer;
}

}  // namespace tamiss

#endif
