#include "glass/layout.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/panels.hpp"

#include <cmath>

namespace seglcd::test {
namespace {

Picture draw(const Glass& glass, std::string_view text, std::string_view field = "main") {
    return TextLayout(glass.at(field), text).frame(0);
}

std::string shown(const Glass& glass, std::string_view text) {
    return read(glass.at("main"), draw(glass, text));
}

// The masks in these four are worked out by hand from the panels' wiring.
TEST(Panels, Pdc6x1) {
    EXPECT_THAT(draw(shipped("pdc-6x1"), "7   1.2").masks(12),
                ElementsAre(0x0d, 0x07, 0x06, 0, 0, 0, 0, 0, 0, 0, 0x0e, 0));
}

TEST(Panels, Clock4) {
    EXPECT_THAT(draw(shipped("clock-4"), "12:34").masks(8),
                ElementsAre(0x6, 0xf, 0xd, 0x6, 0x2, 0x8, 0xe, 0x6));
}

TEST(Panels, Dm8ba10) {
    const auto masks = draw(shipped("dm8ba10"), "X.").masks(23);
    EXPECT_THAT(std::vector(masks.begin() + 17, masks.end()),
                ElementsAre(0, 0x12, 0x28, 0x20, 0, 0));
}

TEST(Panels, Transmitter5) {
    EXPECT_THAT(draw(shipped("transmitter-5"), "T", "label").masks(4),
                ElementsAre(0x10, 0x10, 0x60, 0));
}

TEST(Text, SevenSegmentsAlignRightAndSixteenLeft) {
    EXPECT_EQ(shown(shipped("pdc-6x1"), "12"), "    12");
    EXPECT_EQ(shown(shipped("dm8ba10"), "12"), "12        ");
}

TEST(Text, MovesOffItsAlignmentToLandAMark) {
    EXPECT_EQ(shown(shipped("clock-4"), "1:2"), " 1:2 ");
    EXPECT_EQ(shown(shipped("clock-4"), "21,5"), "21.5 ");
    EXPECT_EQ(shown(shipped("clock-4"), ".5"), "  .5 ");
    EXPECT_EQ(shown(shipped("pdc-6x1"), "21.5°C"), " 21.5°C");
}

TEST(Text, AMarkThatCannotLandTakesADigit) {
    EXPECT_EQ(shown(shipped("clock-4"), "123."), "123_");
    EXPECT_EQ(shown(shipped("pdc-6x1"), "12:34"), " 12<AD>34");
    EXPECT_EQ(shown(shipped("pdc-6x1"), "1..2"), "   1. .2");
}

TEST(Text, SevenSegmentsUseTheOtherCaseAndTheUnicodeMinus) {
    EXPECT_EQ(shown(shipped("pdc-6x1"), "aBeR−"), " AbEr-");
}

TEST(Text, FourteenAndSixteenSegmentsHaveAllOfAscii) {
    for (const Font font : {Font::fourteen, Font::sixteen}) {
        for (char32_t c = '!'; c <= '~'; ++c)
            EXPECT_NE(glyph(font, c).value_or(0), 0) << static_cast<char>(c);
        EXPECT_TRUE(glyph(font, U'°') && glyph(font, U'µ'));
    }
}

TEST(Text, LongTextScrollsOutAndComesRoundWithItsMarks) {
    const Glass glass = shipped("clock-4");
    const TextLayout layout(glass.at("main"), "123.45");
    std::vector<std::string> frames;
    for (std::size_t i = 0; i < layout.frames(); ++i)
        frames.push_back(read(glass.at("main"), layout.frame(i)));
    EXPECT_THAT(frames, ElementsAre("123_", "23.45", "3.45 ", "45  ", "5   ", "    ", "   1",
                                    "  12", " 123"));
}

TEST(Text, ScrollsPastAHalfDigit) {
    EXPECT_EQ(shown(parse_glass(meter_glass, "f"), "2345"), " 234");
}

TEST(Text, NamesTheCharacterThatItCannotShowAndTheChoices) {
    const Glass glass = shipped("pdc-6x1");
    EXPECT_THAT(refusal([&] { draw(glass, "12W"); }),
                testing::AllOf(HasSubstr("character \"W\" (U+0057)"), HasSubstr("0123456789")));
    EXPECT_THAT(refusal([&] { draw(glass, "\x1b"); }), HasSubstr("\"\\x1b\""));
    EXPECT_THAT(refusal([&] { draw(glass, "\xb0"); }), HasSubstr("not UTF-8"));
    EXPECT_THAT(refusal([&] { draw(glass, std::string(1025, '1')); }, Fault::limit),
                HasSubstr("1024"));
}

TEST(Text, NeverLightsAStrokeThatIsTiedToAnother) {
    // The tens of hours of a cheap clock: it can show 1 and 2 only.
    const Glass glass = parse_glass("commons = 3\n[pins]\n0 = '1A+1D+1E+1G 1B 1C'", "f");
    EXPECT_EQ(shown(glass, "2"), "2");
    EXPECT_THAT(refusal([&] { draw(glass, "7"); }), HasSubstr("cannot show"));
}

TEST(Level, LightsTheNearestNumberOfSteps) {
    const Glass glass = shipped("pdc-6x1");
    const Element& bar = glass.at("battery");
    EXPECT_EQ(lay_out_level(bar, 0.16), Picture());
    EXPECT_EQ(lay_out_level(bar, 0.17), Picture(Seg{6}, Com{0}));
    EXPECT_EQ(lay_out_level(bar, 1).count(), 3);
    for (const double bad : {-0.1, 1.1, double{NAN}})
        EXPECT_THAT(refusal([&] { lay_out_level(bar, bad); }), HasSubstr("from 0.0 to 1.0"));
}

} // namespace
} // namespace seglcd::test
