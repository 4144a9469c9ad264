// SPDX-License-Identifier: GPL-2.0-only
// User glyphs, from a file in which each is drawn:
//
//   glyph ♥        or: glyph U+2665
//   .#.#.
//   #####
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace glcdctl {

struct Glyph {
    char32_t character;
    // From the top. The leftmost dot of the cell is the highest of its bits.
    std::array<std::uint8_t, 8> rows;
};

constexpr std::size_t max_glyphs = 128;
constexpr std::size_t max_glyph_file = 64 << 10;

// Each is set against the right of its cell, as the characters in the ROM are.
std::vector<Glyph> parse_glyphs(std::string_view text, const std::string &name,
                                unsigned cell_width);

} // namespace glcdctl
