// Centres a mesh whose positions are a list of numbers in text, before assimp rounds them to float32.
#include "import/assimp/centring.hpp"

#include <array>
#include <charconv>

#include "import/bounds.hpp"

namespace tamiss::importing {
namespace {

/// The shortest text that identifies the nearest float32.
void appendNumber(std::string& text, double number) {
    if (!(std::abs(number) <= std::numeric_limits<float>::max())) {
        text += "nan";
        return;
    }
    std::array<char, 24> digits{};
    text.append(digits.data(),
                std::to_chars(digits.data(), digits.data() + digits.size(), static_cast<float>(number)).ptr);
}

}  // namespace

CentredPositions centrePositions(std::span<const double> numbers, char separator) {
    Bounds bounds;
    for (size_t i = 0; i + 2 < numbers.size(); i += 3)
        bounds.add({numbers[i], numbers[i + 1], numbers[i + 2]});
    CentredPositions centred{{}, bounds.centre()};
    for (size_t i = 0; i < numbers.size(); ++i) {
        if (i > 0) centred.text += separator;
        appendNumber(centred.text, numbers[i] - centred.origin[static_cast<int>(i % 3)]);
    }
    return centred;
}

}  // namespace tamiss::importing
