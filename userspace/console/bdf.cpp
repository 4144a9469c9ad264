// SPDX-License-Identifier: GPL-2.0-only
#include "console/bdf.hpp"

#include "base/error.hpp"
#include "base/strings.hpp"

#include <algorithm>
#include <cctype>
#include <fmt/core.h>
#include <set>

namespace glcdctl {
namespace {

// Its corner is the lower left one, from the origin on the baseline. y counts upwards.
struct BdfBox {
    int width = 0;
    int height = 0;
    int x = 0;
    int y = 0;
};

struct BdfCharacter {
    int code = -1;
    int advance = 0;
    BdfBox box;
    std::vector<std::string_view> rows; // hexadecimal, from the top

    bool is_ascii() const { return code >= ' ' && code <= '~'; }
};

struct BdfContents {
    BdfBox box;
    std::optional<int> ascent;
    std::optional<int> descent;
    std::string registry = "iso10646";
    std::string encoding = "1";
    std::vector<BdfCharacter> characters;

    // The kernel's map ends at U+FFFF. Of other character sets, only ASCII is sure.
    bool is_unicode(int code) const {
        const bool latin1 = registry == "iso8859" && encoding == "1";
        return code >= 0xa0 && code <= (registry == "iso10646" ? 0xffff : latin1 ? 0xff : 0);
    }
};

class BdfReader {
public:
    BdfReader(std::string_view text, std::string name) : text_(text), name_(std::move(name)) {}

    BdfContents read() {
        BdfContents contents;
        int advance = 0;

        for (std::string_view key; (key = next_line()) != "ENDFONT";) {
            if (key == "FONTBOUNDINGBOX")
                contents.box = take_box();
            else if (key == "FONT_ASCENT")
                contents.ascent = take_number();
            else if (key == "FONT_DESCENT")
                contents.descent = take_number();
            else if (key == "CHARSET_REGISTRY")
                contents.registry = take_string();
            else if (key == "CHARSET_ENCODING")
                contents.encoding = take_string();
            else if (key == "DWIDTH")
                advance = take_number();
            else if (key == "STARTCHAR")
                contents.characters.push_back(
                    read_character({-1, advance ? advance : contents.box.width, contents.box, {}}));
        }
        return contents;
    }

private:
    static constexpr int max_dots = 4096;

    BdfCharacter read_character(BdfCharacter character) {
        for (std::string_view key; (key = next_line()) != "BITMAP";) {
            if (key == "ENCODING")
                character.code = take_number(1 << 30);
            else if (key == "DWIDTH")
                character.advance = take_number();
            else if (key == "BBX")
                character.box = take_box();
            else if (key == "ENDCHAR")
                throw mistake("the character has no BITMAP");
        }
        for (std::string_view row; (row = next_line()) != "ENDCHAR";) {
            if (!std::ranges::all_of(row, [](unsigned char c) { return std::isxdigit(c); }) ||
                4 * std::ssize(row) < character.box.width)
                throw mistake(fmt::format("{} is not a row of {} dots in hexadecimal", quote(row),
                                          character.box.width));
            character.rows.push_back(row);
        }
        if (character.box.width && std::ssize(character.rows) != character.box.height)
            throw mistake(fmt::format("the character has {} rows, but its BBX says {}",
                                      character.rows.size(), character.box.height));
        return character;
    }

    // Goes to the next line that is not empty, and takes its first word.
    std::string_view next_line() {
        do {
            if (text_.empty())
                throw mistake("the file ends before ENDFONT");
            const std::size_t length = std::min(text_.find('\n'), text_.size());
            line_ = trim(text_.substr(0, length));
            text_.remove_prefix(std::min(length + 1, text_.size()));
            number_++;
        } while (line_.empty());
        return take_word();
    }

    std::string_view take_word() {
        const std::string_view word = line_.substr(0, line_.find_first_of(" \t"));
        line_ = trim(line_.substr(word.size()));
        return word;
    }

    std::string take_string() {
        std::string text = lower(take_word());
        std::erase(text, '"');
        return text;
    }

    int take_number(int limit = max_dots) {
        const std::string_view word = take_word();
        const auto number = parse_integer(word);
        if (!number || *number < -limit || *number > limit)
            throw mistake(
                fmt::format("{} is not a number from {} to {}", quote(word), -limit, limit));
        return static_cast<int>(*number);
    }

    BdfBox take_box() {
        const BdfBox box{take_number(), take_number(), take_number(), take_number()};
        if (box.width < 0 || box.height < 0)
            throw mistake("the size is negative");
        return box;
    }

    Error mistake(const std::string &what) const {
        return {Exit::BadInput, fmt::format("{}, line {}: {}", name_, number_, what)};
    }

    std::string_view text_;
    std::string_view line_;
    std::string name_;
    unsigned number_ = 0;
};

// A font's bounding box also holds its double-width characters, so ASCII decides the width.
BdfBox console_cell(const BdfContents &contents, const std::string &name) {
    BdfBox cell{0, contents.box.height, 0, contents.box.y};
    if (contents.ascent && contents.descent)
        cell = {0, *contents.ascent + *contents.descent, 0, -*contents.descent};
    for (const BdfCharacter &character : contents.characters) {
        if (character.is_ascii())
            cell.width = std::max(cell.width, character.advance);
    }

    if (!cell.width)
        throw Error(Exit::BadInput, name + ": the font has no ASCII characters");
    if (cell.height < 1 || cell.width > int{Glyphs::max_width} ||
        cell.height > int{Glyphs::max_height})
        throw Error(
            Exit::BadInput,
            fmt::format("{}: its characters are {}x{} dots, but the console takes 1x1 to {}x{}",
                        name, cell.width, cell.height, Glyphs::max_width, Glyphs::max_height));
    return cell;
}

// Each code once, and first those that a console needs most: Latin-1, then the lines and signs of
// the kernel's own font, and then the rest in Unicode's order.
std::vector<const BdfCharacter *> in_order_of_need(const BdfContents &contents, int width) {
    std::set<int> kernels;
    for (const unipair &pair : builtin_map())
        kernels.insert(pair.unicode);

    std::vector<const BdfCharacter *> usable;
    for (const BdfCharacter &character : contents.characters) {
        if (character.advance <= width &&
            (character.is_ascii() || contents.is_unicode(character.code)))
            usable.push_back(&character);
    }
    const auto rank = [&](const BdfCharacter *character) {
        return std::pair(character->code > 0xff && !kernels.contains(character->code),
                         character->code);
    };
    std::stable_sort(usable.begin(), usable.end(),
                     [&](auto *a, auto *b) { return rank(a) < rank(b); });
    usable.erase(std::unique(usable.begin(), usable.end(),
                             [](auto *a, auto *b) { return a->code == b->code; }),
                 usable.end());
    return usable;
}

// Dots outside the cell are cut off.
void draw_character(Glyphs &glyphs, unsigned place, const BdfCharacter &character,
                    const BdfBox &cell) {
    const BdfBox &box = character.box;

    for (int y = 0; y < cell.height; y++) {
        const int row = y + (box.y + box.height) - (cell.y + cell.height);
        for (int x = 0; x < cell.width; x++) {
            const int column = x - box.x;
            if (row < 0 || row >= box.height || column < 0 || column >= box.width)
                continue;
            const char digit = character.rows[row][column / 4];
            const int value = digit <= '9' ? digit - '0' : std::tolower(digit) - 'a' + 10;
            if (value & 8 >> column % 4)
                glyphs.bits[place * glyphs.glyph_bytes() + y * glyphs.row_bytes() + x / 8] |=
                    0x80 >> x % 8;
        }
    }
}

} // namespace

bool is_bdf(std::string_view text) {
    return text.starts_with("STARTFONT") || text.find("\nSTARTFONT") != std::string_view::npos;
}

BdfFont parse_bdf(std::string_view text, const std::string &name) {
    const BdfContents contents = BdfReader(text, name).read();
    const BdfBox cell = console_cell(contents, name);
    Font font{{static_cast<unsigned>(cell.width), static_cast<unsigned>(cell.height), 0, {}}, {}};
    Glyphs &glyphs = font.glyphs;
    glyphs.bits.resize(Glyphs::max_count * glyphs.glyph_bytes());

    // ASCII has its usual places, so that text on the screen stays right. The others fill the rest.
    unsigned last = 0;
    for (const BdfCharacter *character : in_order_of_need(contents, cell.width)) {
        if (!character->is_ascii())
            last = last + 1 == ' ' ? '~' + 1 : last + 1;
        const unsigned place = character->is_ascii() ? character->code : last;
        if (place >= Glyphs::max_count)
            break;
        // The kernel erases with that glyph.
        if (place != ' ')
            draw_character(glyphs, place, *character, cell);
        font.map.push_back(
            {static_cast<unsigned short>(character->code), static_cast<unsigned short>(place)});
    }

    // The kernel takes 256 glyphs, or 512 at the cost of the blink attribute.
    glyphs.count = last < 256 ? 256 : Glyphs::max_count;
    glyphs.bits.resize(glyphs.count * glyphs.glyph_bytes());
    const std::size_t printable =
        std::ranges::count_if(contents.characters, [](const BdfCharacter &character) {
            return character.is_ascii() || character.code >= 0xa0;
        });
    return {font, printable - font.map.size()};
}

} // namespace glcdctl
