#include "import/fbx/records.hpp"

#include <zlib.h>

#include "import/binary.hpp"
#include "import/limits.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

bool isOneOf(char letter, std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
}

uint64_t sizeOfNumber(char type) {
    return isOneOf(type, "DLdl") ? 8 : isOneOf(type, "FIfi") ? 4 : type == 'Y' ? 2 : 1;
}

double readNumber(ByteReader& reader, char type) {
    if (isOneOf(type, "Dd")) return reader.read<double>();
    if (isOneOf(type, "Ff")) return reader.read<float>();
    if (isOneOf(type, "Ll")) return static_cast<double>(reader.read<int64_t>());
    if (isOneOf(type, "Ii")) return reader.read<int32_t>();
    return type == 'Y' ? reader.read<int16_t>() : reader.read<int8_t>();
}

struct StoredArray {
    uint64_t count;
    bool isDeflated;
    std::string_view bytes;
};

StoredArray takeArray(ByteReader& reader, char type) {
    constexpr uint64_t kBestDeflateRatio = 1032;
    const StoredArray array{reader.read<uint32_t>(), reader.read<uint32_t>() != 0,
                            reader.take(reader.read<uint32_t>())};
    if (array.count * sizeOfNumber(type) > array.bytes.size() * (array.isDeflated ? kBestDeflateRatio : 1))
        throw Error("an array claims {} entries, which the file cannot hold", array.count);
    kVertices.check(array.count / 3);
    return array;
}

FbxValue takeBinaryValue(ByteReader& reader) {
    const char type = reader.read<char>();
    if (!isOneOf(type, "dlfibc"))
        return {type == 'T' ? 'C' : type,
                reader.take(isOneOf(type, "SR") ? reader.read<uint32_t>() : sizeOfNumber(type))};
    ByteReader start = reader;
    takeArray(reader, type);
    return {type, start.take(start.left() - reader.left())};
}

/// A record states where it ends, then holds a name, values and other records. An end of 0 closes a list.
FbxRecord parseBinary(std::string_view bytes) {
    constexpr size_t kMagicSize = 23;
    constexpr uint32_t kFirstWideVersion = 7500;
    ByteReader reader(bytes);
    reader.take(kMagicSize);
    const bool isWide = reader.read<uint32_t>() >= kFirstWideVersion;
    const auto readSize = [&] { return isWide ? reader.read<uint64_t>() : reader.read<uint32_t>(); };

    FbxRecord root;
    std::vector<std::pair<FbxRecord*, uint64_t>> open{{&root, UINT64_MAX}};
    while (true) {
        while (open.back().second <= bytes.size() - reader.left()) open.pop_back();
        const uint64_t end = readSize();
        if (end == 0 && open.size() == 1) return root;
        if (end > bytes.size()) throw Error("the file is truncated or damaged");
        const uint64_t valueCount = readSize();
        const uint64_t valueBytes = readSize();
        FbxRecord& record =
            open.back().first->children.emplace_back(FbxRecord{reader.take(reader.read<uint8_t>())});
        ByteReader values(reader.take(valueBytes));
        for (uint64_t i = 0; i < valueCount; ++i) record.values.push_back(takeBinaryValue(values));
        kDepth.check(open.size());
        open.emplace_back(&record, end);
    }
}

/// Reads `Name: value, "value" { ... }`. An array is `Name: *3 { a: 1,2,3 }`, and becomes one value.
FbxRecord parseText(std::string_view text) {
    const size_t size = text.size();
    const auto takeUntil = [&](std::string_view ends) {
        const std::string_view piece = text.substr(0, text.find_first_of(ends));
        text.remove_prefix(piece.size());
        return piece;
    };
    FbxRecord root;
    std::vector<FbxRecord*> open{&root};
    const auto latest = [&]() -> FbxRecord& {
        std::vector<FbxRecord>& records = open.back()->children;
        return records.empty() ? records.emplace_back() : records.back();
    };
    while (!text.empty()) {
        const char sign = text[0];
        if (!isSpace(sign) && !isOneOf(sign, ";\"{},:")) {
            const std::string_view word = takeUntil(" \t\n;\"{},:");
            if (word[0] == '*' && std::cmp_greater(toInteger(word.substr(1)).value_or(0), size))
                throw Error("an array claims {} entries, which the file cannot hold", word.substr(1, 30));
            if (!text.starts_with(':')) {
                latest().values.push_back({'T', word});
                continue;
            }
            text.remove_prefix(1);
            open.back()->children.push_back({word});
            if (word == "a") latest().values.push_back({'T', takeUntil("{}\"")});
            continue;
        }
        text.remove_prefix(1);
        if (sign == ';') takeUntil("\n");
        if (sign == '"') latest().values.push_back({'S', takeUntil("\"")});
        if (sign == '"' && !text.empty()) text.remove_prefix(1);
        if (sign == '{') open.push_back(&latest());
        if (sign == '}' && open.size() > 1) open.pop_back();
        kDepth.check(open.size() - 1);
    }
    if (open.size() > 1) throw Error("the file is truncated: a brace is never closed");
    return root;
}

}  // namespace

double FbxValue::number(double otherwise) const {
    if (type == 'T') return toNumber(bytes).value_or(otherwise);
    ByteReader reader(bytes);
    return isOneOf(type, "DFLIYC") ? readNumber(reader, type) : otherwise;
}

int64_t FbxValue::id() const {
    return type == 'L' ? ByteReader(bytes).read<int64_t>() : toInteger(bytes).value_or(-1);
}

const FbxRecord& FbxRecord::operator[](std::string_view childName) const {
    static const FbxRecord kAbsent;
    const auto found = std::ranges::find(children, childName, &FbxRecord::name);
    return found != children.end() ? *found : kAbsent;
}

std::vector<double> FbxRecord::array() const {
    const auto [type, bytes] = value(0);
    if (!isOneOf(type, "dlfi")) {
        std::string list((*this)["a"].value(0).bytes);
        std::ranges::replace(list, ',', ' ');
        return readNumbers(list);
    }
    ByteReader reader(bytes);
    const StoredArray stored = takeArray(reader, type);
    std::string inflated(stored.isDeflated ? stored.count * sizeOfNumber(type) : 0, '\0');
    uLongf size = inflated.size();
    if (size > 0 &&
        uncompress(reinterpret_cast<Bytef*>(inflated.data()), &size,
                   reinterpret_cast<const Bytef*>(stored.bytes.data()), stored.bytes.size()) != Z_OK) {
        throw Error("an array is damaged");
    }
    reader = ByteReader(stored.isDeflated ? std::string_view(inflated) : stored.bytes);
    std::vector<double> numbers(stored.count);
    for (double& number : numbers) number = readNumber(reader, type);
    return numbers;
}

FbxRecord parseFbx(std::string_view bytes) {
    return bytes.starts_with(kBinaryFbxMagic) ? parseBinary(bytes) : parseText(bytes);
}

}  // namespace tamiss::importing
