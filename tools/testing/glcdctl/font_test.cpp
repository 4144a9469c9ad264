// SPDX-License-Identifier: GPL-2.0-only
// Console font files: what is taken for one, what a BDF font becomes, and what fits a panel.
#include "refusal.hpp"

#include "base/strings.hpp"
#include "console/fonts.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace glcdctl {
namespace {

std::string character(int code, const std::string &shape = "BBX 1 1 0 0\nBITMAP\n80\n",
                      int advance = 4) {
    return fmt::format("STARTCHAR c\nENCODING {}\nDWIDTH {} 0\n{}ENDCHAR\n", code, advance, shape);
}

std::string bdf(const std::string &characters, const std::string &properties = {}) {
    return "STARTFONT 2.1\nFONTBOUNDINGBOX 8 3 0 -1\n" + properties + characters + "ENDFONT\n";
}

BdfFont read_bdf(const std::string &bytes) {
    return recognize_font(bytes, "f").bdf.value_or(BdfFont{});
}

// Its rows, or "none".
std::string picture(const Font &font, unsigned code) {
    const Glyphs &glyphs = font.glyphs;
    const auto pair = std::ranges::find(font.map, code, &unipair::unicode);
    if (pair == font.map.end())
        return "none";

    std::vector<std::string> rows(glyphs.height);
    for (unsigned y = 0; y < glyphs.height; y++) {
        const unsigned start = pair->fontpos * glyphs.glyph_bytes() + y * glyphs.row_bytes();
        for (unsigned x = 0; x < glyphs.width; x++)
            rows[y] += glyphs.bits.at(start + x / 8) << x % 8 & 0x80 ? '#' : '.';
    }
    return join(rows, " ");
}

TEST(Bdf, PlacesEachCharacterOnTheBaseline) {
    const BdfFont result = read_bdf(
        bdf(character('A', "BBX 2 2 1 0\nBITMAP\nC0\n40\n") +
            character(',', "BBX 1 1 3 -1\nBITMAP\n80\n") +
            character(0x416, "BBX 6 5 -1 -2\nBITMAP\nff\n44\n20\n1C\nFF\n") + character(' ') +
            character(0x4e00, "BBX 8 1 0 0\nBITMAP\nFF\n", 8) + character(0x1f600)));

    EXPECT_EQ(picture(result.font, 'A'), ".##. ..#. ....");
    EXPECT_EQ(picture(result.font, ','), ".... .... ...#");
    EXPECT_EQ(picture(result.font, 0x416), "#... .#.. ..##");
    EXPECT_EQ(picture(result.font, ' '), ".... .... ....");
    EXPECT_EQ(picture(result.font, 0x4e00), "none");
    EXPECT_EQ(result.left_out, 2U);
    EXPECT_EQ(result.font.glyphs.count, 256U);
}

TEST(Bdf, TakesTheHeightFromAscentAndDescent) {
    const Font font = read_bdf(bdf(character('A', "BBX 9 1 0 0\nBITMAP\n8080\n", 9),
                                   "FONT_ASCENT 2\nFONT_DESCENT 0\n"))
                          .font;
    EXPECT_EQ(picture(font, 'A'), "......... #.......#");
}

TEST(Bdf, KeepsTheLinesOfAFontWithTooManyCharacters) {
    std::string characters = character('A');
    for (int code = 0x100; code < 0x400; code++)
        characters += character(code);
    const BdfFont result = read_bdf(bdf(characters + character(0x2500)));

    EXPECT_EQ(result.font.glyphs.count, 512U);
    EXPECT_EQ(picture(result.font, 0x2500), ".... #... ....");
    EXPECT_EQ(result.font.map.size() + result.left_out, 0x302U);
    for (const unipair &pair : result.font.map)
        EXPECT_EQ(pair.fontpos >= ' ' && pair.fontpos <= '~', pair.unicode == 'A');
}

TEST(Bdf, TakesOnlyAsciiFromAnotherCharacterSet) {
    const std::string characters = character('A') + character(0xe9);
    const std::string registry = "CHARSET_REGISTRY \"ISO8859\"\nCHARSET_ENCODING ";
    EXPECT_EQ(read_bdf(bdf(characters, registry + "\"1\"\n")).left_out, 0U);
    EXPECT_EQ(read_bdf(bdf(characters, registry + "\"5\"\n")).left_out, 1U);
}

TEST(Bdf, IsTheSameFromAnyEditor) {
    const std::string plain = bdf(character('A'));
    const std::string edited = "\xef\xbb\xbf" + join(split(plain, '\n'), " \r\n\r\n");
    ASSERT_EQ(picture(read_bdf(plain).font, 'A'), ".... #... ....");
    EXPECT_TRUE(read_bdf(edited).font == read_bdf(plain).font);
    EXPECT_TRUE(read_bdf(plain.substr(0, plain.size() - 1)).font == read_bdf(plain).font);
}

TEST(FontFile, NamesWhatIsWrong) {
    const std::pair<std::string, const char *> cases[] = {
        {"STARTFONT 2.1\n" + character('A'), "f, line 8: the file ends before ENDFONT"},
        {bdf(character('A', "BBX 1 2 0 0\nBITMAP\n80\n")), "has 1 rows, but its BBX says 2"},
        {bdf(character('A', "BBX 9 1 0 0\nBITMAP\n80\n")), "line 8: \"80\" is not a row of 9"},
        {bdf(character('A', "BBX 1 1 0 0\nBITMAP\n8g\n")), "\"8g\" is not a row"},
        {bdf(character('A', "BBX 1 99999 0 0\n")), "\"99999\" is not a number from"},
        {bdf(character('A', "BBX -1 1 0 0\n")), "negative"},
        {bdf(character('A', "")), "no BITMAP"},
        {bdf(character(0x416)), "no ASCII"},
        {bdf(character('A', "BBX 0 0 0 0\nBITMAP\n", 65)), "are 65x3 dots"},
        {std::string("\x36\x04\x00\x08", 4) + std::string(2047, 'x'), "cut short"},
        {"\1fcp", "pcf2bdf"},
        {std::string(512, 'x'), "neither a PSF nor a BDF"},
        {std::string(2048, '\0'), "neither a PSF nor a BDF"},
        {"", "neither a PSF nor a BDF"},
    };
    for (const auto &each : cases)
        EXPECT_TRUE(refuses(Exit::BadInput, each.second, [&] { recognize_font(each.first, "f"); }));
}

TEST(FontFile, KnowsAFontWithNoHeaderByItsSpace) {
    const std::string bytes = std::string(256 * 14, '\x18').replace(' ' * 14, 14, 14, '\0');
    EXPECT_EQ(recognize_font(bytes, "f").cell.height, 14U);
    EXPECT_EQ(recognize_font(std::string(40, 'x') + bytes, "f").cell.height, 14U);
}

TEST(ChosenFont, MustFitThePanel) {
    EXPECT_TRUE(refuses(Exit::BadInput, "are 16x32 dots, and the panel is 160x24", [] {
        return ChosenFont("TER16x32", {160, 24});
    }));
    EXPECT_TRUE(refuses(Exit::BadInput, "does not fit", [] {
        return ChosenFont("VGA8x8", {7, 160});
    }));
    EXPECT_TRUE(refuses(Exit::BadInput, "does not fit", [] { return ChosenFont("", {240, 5}); }));
    EXPECT_NO_THROW(ChosenFont("TER16x32", {16, 32}));
    EXPECT_NO_THROW(ChosenFont("", {240, 6}));
}

} // namespace
} // namespace glcdctl
