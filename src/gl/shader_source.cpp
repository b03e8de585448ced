#include "gl/shader_source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tamiss::gl {
namespace {

/// Reads "uniform TYPE NAME;", "uniform NAME {" and "buffer NAME {", after any qualifiers.
void noteDeclaration(ShaderSource& source, std::string_view line) {
    if (!line.starts_with("uniform ") && !line.starts_with("layout(")) return;
    const std::vector<std::string_view> words = split(line.substr(0, line.find(';')), ' ');
    for (size_t i = 0; i + 2 < words.size(); ++i) {
        if (words[i] != "uniform" && words[i] != "buffer") continue;
        const bool isBlock = words[i + 2] == "{";
        InputKind kind = InputKind::Value;
        if (isBlock) kind = words[i] == "buffer" ? InputKind::StorageBlock : InputKind::UniformBlock;
        if (words[i + 1].find("sampler") != std::string_view::npos) kind = InputKind::Sampler;
        if (words[i + 1] == "atomic_uint") kind = InputKind::AtomicCounter;
        source.declarations.push_back({std::string(words[isBlock ? i + 1 : i + 2]), kind});
    }
}

void appendFile(ShaderSource& source, const std::string& name, const ShaderFiles& files) {
    if (std::ranges::find(source.files, name) != source.files.end()) return;
    const size_t fileNumber = source.files.size();
    source.files.push_back(name);
    source.text += fmt::format("#line 1 {}\n", fileNumber);

    const std::string text = files(name);
    int lineNumber = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++lineNumber;
        if (line.starts_with("#include \"")) {
            appendFile(source, std::string(split(line, '"')[1]), files);
            source.text += fmt::format("#line {} {}\n", lineNumber + 1, fileNumber);
        } else {
            source.text.append(line).push_back('\n');
            noteDeclaration(source, line);
        }
    }
}

}  // namespace

ShaderSource expandShader(const std::string& name, const ShaderFiles& files) {
    ShaderSource source{.text = "#version 450 core\n"};
    appendFile(source, name, files);
    return source;
}

}  // namespace tamiss::gl
