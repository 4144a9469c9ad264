// SPDX-License-Identifier: GPL-2.0-only
// A screen of text in a controller's own character mode.
#pragma once

#include "gpio/session.hpp"
#include "text/glyphs.hpp"

namespace glcdctl {

constexpr unsigned cell_height = 8;

// The T6963C's; they may be combined.
enum Attribute : u8 { Reverse = 0x05, Blink = 0x08 };

struct Cursor {
    unsigned column;
    unsigned row;
    unsigned lines; // 0 blinks the character instead, on the LC7981
    bool blinks;
};

struct Page {
    unsigned cell_width = 0;
    unsigned columns = 0;
    unsigned rows = 0;
    std::vector<u8> cells; // as from lay_out()
    std::optional<Cursor> cursor;

    // These are for the T6963C. Attributes are kept where a picture would be, so it is one or
    // neither.
    std::vector<Glyph> glyphs;
    std::vector<u8> attributes;
    std::vector<u8> picture;
    u8 combination = T6963C_MODE_OR;
};

// Throws if the module's RAM is too small for the page.
void require_room(const Wiring &wiring, const Page &page);

void show_page(Session &session, const Page &page);

} // namespace glcdctl
