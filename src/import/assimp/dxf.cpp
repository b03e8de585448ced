// Moves a DXF drawing from its map coordinates to the origin. The file is lines in pairs: a code, then a
// value.
#include <array>

#include "import/assimp/mend.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    if (text.starts_with('\r')) text.remove_prefix(1);
    if (text.starts_with('\n')) text.remove_prefix(1);
    return trimPadding(line);
}

/// 0 for the x of one of a face's four corners, 1 for a y. Heights are small, and may be left out.
std::optional<size_t> mapAxis(int64_t code) {
    if ((code / 10 == 1 || code / 10 == 2) && code % 10 < 4) return code / 10 - 1;
    return std::nullopt;
}

}  // namespace

Source mendDxf(std::string bytes) {
    if (bytes.starts_with("AutoCAD Binary DXF")) throw Error("binary DXF is not supported");
    std::string text = plainText(std::move(bytes)) + '\n';
    std::string moved;
    std::array<std::optional<double>, 2> origin;
    std::string_view entity;
    bool hasInserts = false;
    for (std::string_view unread = trimPadding(text); !unread.empty() && entity != "EOF";) {
        const int64_t code = toInteger(takeLine(unread)).value_or(-1);
        const std::string_view value = takeLine(unread);
        if (code == 0) entity = value;
        hasInserts = hasInserts || entity == "INSERT";

        const std::optional<size_t> axis =
            entity == "3DFACE" || entity == "VERTEX" ? mapAxis(code) : std::nullopt;
        const std::optional<double> coordinate = axis ? toNumber(value) : std::nullopt;
        if (axis && coordinate) {
            origin[*axis] = origin[*axis].value_or(*coordinate);
            moved += fmt::format("{}\n{}\n", code, *coordinate - origin[*axis].value_or(0.0));
        } else {
            moved += fmt::format("{}\n{}\n", code, value);
        }
    }
    if (entity != "EOF") throw Error("the file is truncated: it does not end with EOF");
    // Inserted blocks have coordinates of their own, so one shift does not fit them all.
    return {std::move(hasInserts ? text : moved), ".dxf"};
}

}  // namespace tamiss::importing
