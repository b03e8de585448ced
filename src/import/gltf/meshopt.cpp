// Debian's meshoptimizer predates KHR_meshopt_compression, so what that adds is decoded here, after the
// appendices of its specification: version 1 of the attribute stream, and the colour filter.
#include "import/gltf/meshopt.hpp"

#include <meshoptimizer.h>

#include <cmath>
#include <vector>

#include "import/binary.hpp"

namespace tamiss::importing {
namespace {

constexpr size_t kGroupSize = 16;

unsigned twoBitsAt(std::string_view bytes, size_t index) {
    return static_cast<uint8_t>(bytes[index / 4]) >> (index % 4 * 2) & 3;
}

/// A value of all ones stands for a whole byte, which follows the group.
void readGroup(ByteReader& reader, unsigned bits, uint8_t* deltas) {
    const std::string_view packed = reader.take(kGroupSize * bits / 8);
    const unsigned ones = (1U << bits) - 1;
    for (size_t i = 0; i < kGroupSize && bits > 0; ++i) {
        const size_t shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
        const unsigned value = static_cast<uint8_t>(packed[i * bits / 8]) >> shift & ones;
        deltas[i] = value == ones && bits < 8 ? reader.read<uint8_t>() : value;
    }
}

/// The deltas of one byte of every element in a block.
std::vector<uint8_t> readDeltas(ByteReader& reader, unsigned control, size_t count) {
    constexpr std::array<unsigned, 5> kBits{0, 1, 2, 4, 8};
    const size_t groups = (count + kGroupSize - 1) / kGroupSize;
    std::vector<uint8_t> deltas(groups * kGroupSize);
    if (control == 3) std::ranges::copy(reader.take(count), deltas.begin());
    if (control >= 2) return deltas;
    const std::string_view header = reader.take((groups + 3) / 4);
    for (size_t g = 0; g < groups; ++g)
        readGroup(reader, kBits[control + twoBitsAt(header, g)], &deltas[g * kGroupSize]);
    return deltas;
}

/// A channel is four bytes: zigzag differences of each or of each pair, or else the bits that flip, rotated.
uint32_t applyDelta(uint32_t previous, uint32_t delta, uint8_t channelMode) {
    if (channelMode % 16 == 2) return previous ^ std::rotr(delta, channelMode / 16);
    if (channelMode > 1) throw Error("its meshopt data is damaged");
    const unsigned bits = channelMode == 0 ? 8 : 16;
    const uint32_t mask = (1U << bits) - 1;
    uint32_t next = 0;
    for (unsigned shift = 0; shift < 32; shift += bits) {
        const uint32_t zigzag = delta >> shift & mask;
        next |= (((previous >> shift) + (zigzag % 2 == 1 ? ~(zigzag / 2) : zigzag / 2)) & mask) << shift;
    }
    return next;
}

std::string decodeVersion1(const MeshoptView& view) {
    const size_t channels = view.stride / 4;
    ByteReader reader(view.packed.substr(1));
    ByteReader tail = reader;
    tail.take(tail.left() - view.stride - channels);
    std::vector<uint32_t> element(channels);
    for (uint32_t& channel : element) channel = tail.read<uint32_t>();
    const std::string_view channelModes = tail.take(channels);

    const size_t blockSize = std::min<size_t>(8192 / view.stride / kGroupSize * kGroupSize, 256);
    std::string bytes;
    std::vector<std::vector<uint8_t>> deltas(view.stride);
    for (size_t first = 0; first < view.count; first += blockSize) {
        const size_t count = std::min(blockSize, view.count - first);
        const std::string_view controls = reader.take(channels);
        for (size_t b = 0; b < view.stride; ++b)
            deltas[b] = readDeltas(reader, twoBitsAt(controls, b), count);
        for (size_t i = 0; i < count * channels; ++i) {
            const size_t c = i % channels;
            uint32_t delta = 0;
            for (size_t b = 0; b < 4; ++b) delta |= uint32_t{deltas[4 * c + b][i / channels]} << 8 * b;
            appendLittleEndian(bytes, element[c] = applyDelta(element[c], delta, channelModes[c]));
        }
    }
    constexpr size_t kShortestTail = 24;
    if (reader.left() != std::max(view.stride + channels, kShortestTail))
        throw Error("its meshopt data is damaged");
    return bytes;
}

/// From YCoCg, whose scale is told by the highest bit of alpha.
template <typename Unsigned>
std::string undoColorFilter(std::string_view filtered) {
    constexpr double kFull = std::numeric_limits<Unsigned>::max();
    std::string bytes;
    for (ByteReader reader(filtered); reader.left() > 0;) {
        const int y = reader.read<Unsigned>();
        const int co = reader.read<std::make_signed_t<Unsigned>>();  // NOLINT(bugprone-signed-char-misuse)
        const int cg = reader.read<std::make_signed_t<Unsigned>>();  // NOLINT(bugprone-signed-char-misuse)
        const unsigned marked = reader.read<Unsigned>();
        const unsigned most = std::max(2 * std::bit_floor(marked), 2U) - 1;
        const auto alpha = static_cast<int>(((marked << 1) & most) | (marked & 1));
        for (const int value : {y + co - cg, y + cg, y - co - cg, alpha})
            appendLittleEndian(
                bytes, static_cast<Unsigned>(std::clamp(std::round(value * kFull / most), 0.0, kFull)));
    }
    return bytes;
}

void undoFilter(const MeshoptView& view, std::string& bytes) {
    const auto& [packed, count, stride, mode, filter] = view;
    if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(bytes.data(), count, stride);
    } else if (filter == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(bytes.data(), count, stride);
    } else if (filter == "EXPONENTIAL" && stride % 4 == 0) {
        meshopt_decodeFilterExp(bytes.data(), count, stride);
    } else if (filter == "COLOR" && (stride == 4 || stride == 8)) {
        bytes = stride == 4 ? undoColorFilter<uint8_t>(bytes) : undoColorFilter<uint16_t>(bytes);
    } else if (!filter.empty() && filter != "NONE") {
        throw Error("its meshopt filter {} is not supported", filter);
    }
}

}  // namespace

std::string decodeMeshopt(const MeshoptView& view) {
    // meshoptimizer checks the data, but only asserts these.
    constexpr size_t kBestRatio = 1024;
    const auto& [packed, count, stride, mode, filter] = view;
    const bool fits = mode == "ATTRIBUTES"
                          ? stride > 0 && stride <= 256 && stride % 4 == 0
                          : (stride == 2 || stride == 4) && (mode != "TRIANGLES" || count % 3 == 0);
    if (!fits || count * stride > kBestRatio * packed.size()) throw Error("its meshopt data is damaged");

    using Decode = int (*)(void*, size_t, size_t, const unsigned char*, size_t);
    const Decode decode = mode == "ATTRIBUTES"  ? meshopt_decodeVertexBuffer
                          : mode == "TRIANGLES" ? Decode{meshopt_decodeIndexBuffer}
                                                : Decode{meshopt_decodeIndexSequence};
    const bool isVersion1 = mode == "ATTRIBUTES" && packed.starts_with('\xA1');
    std::string bytes = isVersion1 ? decodeVersion1(view) : std::string(count * stride, '\0');
    if (!isVersion1 && decode(bytes.data(), count, stride,
                              reinterpret_cast<const unsigned char*>(packed.data()), packed.size()) != 0)
        throw Error("its meshopt data is damaged");
    undoFilter(view, bytes);
    return bytes;
}

}  // namespace tamiss::importing
