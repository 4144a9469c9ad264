// SPDX-License-Identifier: GPL-2.0-only
// Fonts in Adobe's Glyph Bitmap Distribution Format (BDF), which setfont does not read.
#pragma once

#include "console/terminal.hpp"

namespace glcdctl {

struct BdfFont {
    Font font;
    // How many of the file's characters the console cannot have.
    std::size_t left_out = 0;
};

bool is_bdf(std::string_view text);

// `text` is as decode_text() gives it. Errors start with `name`.
BdfFont parse_bdf(std::string_view text, const std::string &name);

} // namespace glcdctl
