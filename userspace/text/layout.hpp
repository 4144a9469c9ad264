// SPDX-License-Identifier: GPL-2.0-only
// Sets text in a grid of character cells.
#pragma once

#include "text/glyphs.hpp"

namespace glcdctl {

// A cell holds a printable ASCII character, or this plus the index of a user glyph.
constexpr std::uint8_t first_glyph_code = 0x80;

// Gives the cells row by row. Long lines wrap, and tabs stop at every eighth column. Throws if the
// text does not fit, or has a character that is neither ASCII nor among the glyphs.
std::vector<std::uint8_t> lay_out(std::string_view text, unsigned columns, unsigned rows,
                                  const std::vector<Glyph> &glyphs);

} // namespace glcdctl
