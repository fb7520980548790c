#pragma once

#include "glass/glass_file.hpp"

#include <map>

namespace seglcd::test {

inline Glass shipped(const std::string& name) {
    return load_glass(SEGLCD_SOURCE_DIR "/config/glass/" + name + ".toml");
}

/// A 3½-digit meter whose half digit has its own minus bar.
inline constexpr std::string_view meter_glass = R"(commons = 8
[pins]
0 = "-  1B 1C -  -  -  1G 1DP"
1 = "2A 2B 2C 2D 2E 2F 2G 2DP"
2 = "3A 3B 3C 3D 3E 3F 3G 3DP"
3 = "4A 4B 4C 4D 4E 4F 4G -"
)";

/// The same meter, with the minus bar as a digit of its own.
inline constexpr std::string_view lone_minus_glass = R"(commons = 8
[pins]
0 = "0G 1B 1C -  -  -  -  1DP"
1 = "2A 2B 2C 2D 2E 2F 2G 2DP"
2 = "3A 3B 3C 3D 3E 3F 3G 3DP"
3 = "4A 4B 4C 4D 4E 4F 4G -"
)";

/// Reads 7-segment digits as a person would, with a font of its own. A blank digit is a space.
inline std::string read(const Element& field, const Picture& picture) {
    static const std::map<std::string, std::string> shapes{
        {"", " "},      {"G", "-"},       {"BCG", "-1"},   {"ABCDEF", "0"}, {"BC", "1"},
        {"ABDEG", "2"}, {"ABCDG", "3"},   {"BCFG", "4"},   {"ACDFG", "5"},  {"ACDEFG", "6"},
        {"ABC", "7"},   {"ABCDEFG", "8"}, {"ABCDFG", "9"}, {"ADEF", "C"},   {"ABFG", "°"},
        {"ADEFG", "E"}, {"EG", "r"},      {"D", "_"},      {"CDEFG", "b"},  {"ABCEFG", "A"},
    };
    std::string text;
    for (const Digit& digit : field.digits) {
        std::string lit;
        for (const char name : std::string_view("ABCDEFG"))
            if (picture.overlaps(digit.draw(stroke(std::string(1, name)))))
                lit += name;
        text += shapes.contains(lit) ? shapes.at(lit) : '<' + lit + '>';
        if (!digit.colon.empty() && picture.contains(digit.colon))
            text += ':';
        else if (picture.overlaps(digit.point))
            text += '.';
    }
    return text;
}

} // namespace seglcd::test
