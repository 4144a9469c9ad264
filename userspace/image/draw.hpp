// SPDX-License-Identifier: GPL-2.0-only
// The few shapes and letters that test cards are made of.
#pragma once

#include "bitmap.hpp"

#include <string_view>

namespace glcdctl {

// May reach past the glass, as on a very small panel it does.
struct Box {
    int x;
    int y;
    int width;
    int height;
};

// Makes dark each dot of the box for which dark(x, y) holds; x and y count from its corner.
template <typename Rule>
void shade(Bitmap &dots, Box box, const Rule &dark) {
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            if (dark(x, y))
                dots.set(box.x + x, box.y + y);
        }
    }
}

void fill(Bitmap &dots, Box box);
void outline(Bitmap &dots, Box box);
// The largest circle that fits, in the middle of the box.
void circle(Bitmap &dots, Box box);

// Capitals and digits, in the middle of the box. They take the opposite of what is under them.
constexpr int letter_width = 6;
constexpr int letter_height = 7;
void label(Bitmap &dots, Box box, std::string_view text, int scale = 1);

} // namespace glcdctl
