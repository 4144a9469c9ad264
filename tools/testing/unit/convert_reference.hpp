// SPDX-License-Identifier: GPL-2.0-only
// Documentation/rendering.md, spelt out one dot at a time. It shares only types with the driver.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

extern "C" {
#include "auto_reference.h"
#include "core/convert/convert.h"
}

namespace reference {

struct Colour {
    int red, green, blue;

    int luma() const { return (77 * red + 150 * green + 29 * blue) / 256; }
};

inline unsigned bits_per_pixel(glcd_format format) {
    return format == GLCD_R1 ? 1 : format == GLCD_R8 ? 8 : format == GLCD_RGB565 ? 16 : 32;
}

// The picture's width and height.
inline std::pair<unsigned, unsigned> picture_size(const glcd_geometry &glass, unsigned rotation) {
    if (rotation % 180)
        return {glass.height, glass.width};
    return {glass.width, glass.height};
}

inline Colour pixel(const glcd_source &source, unsigned x, unsigned y) {
    x += source.x;
    const u8 *at = static_cast<const u8 *>(source.pixels) +
                   std::size_t{y + source.y} * source.pitch + x * bits_per_pixel(source.format) / 8;

    switch (source.format) {
    case GLCD_XRGB8888:
        return {at[2], at[1], at[0]};
    case GLCD_XBGR8888:
        return {at[0], at[1], at[2]};
    case GLCD_RGB565: {
        const int red = at[1] / 8, green = at[1] % 8 * 8 + at[0] / 32, blue = at[0] % 32;
        return {red * 8 + red / 4, green * 4 + green / 16, blue * 8 + blue / 4};
    }
    case GLCD_R8:
        return {*at, *at, *at};
    default:
        return *at & (0x80 >> x % 8) ? Colour{255, 255, 255} : Colour{};
    }
}

// The cut of the tile whose top left pixel is given.
inline int adaptive_cut(const glcd_source &source, int threshold, unsigned left, unsigned top) {
    int lo = 255, hi = 0;
    for (unsigned i = 0; i < 64; i++) {
        const int luma = pixel(source, left + i % 8, top + i / 8).luma();
        lo = luma < lo ? luma : lo;
        hi = luma > hi ? luma : hi;
    }
    if (hi - lo >= 16)
        return (lo + hi + 1) / 2;

    const Colour first = pixel(source, left, top);
    return std::max(threshold - std::max(first.green - first.luma(), 0), 1);
}

// Sets the dot on which the picture's pixel (x, y) lands.
inline void put(const glcd_geometry &glass, u8 *image, unsigned rotation, unsigned x, unsigned y,
                bool dark) {
    const unsigned right = glass.width - 1, bottom = glass.height - 1;
    const unsigned columns[] = {x, right - y, right - x, y};
    const unsigned rows[] = {y, x, bottom - y, bottom - x};
    const unsigned column = columns[rotation / 90], row = rows[rotation / 90];
    unsigned byte = row * glass.stride + column / 8, bit = column % 8;

    if (glass.layout == GLCD_ROWS_MSB) {
        bit = 7 - bit;
    } else if (glass.layout == GLCD_ROWS_6DOT) {
        byte = row * glass.stride + column / 6;
        bit = 5 - column % 6;
    } else if (glass.layout == GLCD_PAGES) {
        byte = row / 8 * glass.stride + column;
        bit = row % 8;
    }
    image[byte] = (image[byte] & ~(1 << bit)) | dark << bit;
}

// Whether each pixel of the picture is a dark dot before any inversion, row by row.
inline std::vector<u8> dots(unsigned width, unsigned height, const glcd_source &source,
                            const glcd_style &style) {
    const int threshold = std::max<int>(style.threshold, 1);
    std::vector<int> cuts(std::size_t{width} * height, threshold);
    std::vector<u32> colours(cuts.size());
    std::vector<u8> dark(cuts.size());

    for (unsigned i = 0; i < cuts.size(); i++) {
        const unsigned x = i % width, y = i / width;
        const Colour colour = pixel(source, x, y);
        if (style.rendering == GLCD_RENDER_ORDERED)
            cuts[i] = ordered_cut(static_cast<int>(x), static_cast<int>(y));
        if (style.rendering == GLCD_RENDER_ADAPTIVE)
            cuts[i] = x % 8 || y % 8 ? cuts[y / 8 * 8 * width + x / 8 * 8]
                                     : adaptive_cut(source, threshold, x, y);
        colours[i] = colour.red << 16 | colour.green << 8 | colour.blue;
        dark[i] = colour.luma() < cuts[i];
    }
    if (style.rendering == GLCD_RENDER_AUTO)
        auto_render(static_cast<int>(width), static_cast<int>(height), colours.data(), threshold,
                    dark.data());
    return dark;
}

// What a first glcd_convert() must do to an image whose unused bits are 0.
inline void convert(const glcd_geometry &glass, u8 *image, const glcd_source &source,
                    const glcd_style &style, const glcd_rect &damage) {
    const auto [width, height] = picture_size(glass, style.rotation);
    const unsigned x2 = std::min(damage.x2, width), y2 = std::min(damage.y2, height);
    if (damage.x1 >= x2 || damage.y1 >= y2)
        return;

    const bool whole = style.rendering == GLCD_RENDER_AUTO && source.format != GLCD_R1;
    const std::vector<u8> dark = dots(width, height, source, style);
    for (unsigned i = 0; i < dark.size(); i++) {
        const unsigned x = i % width, y = i / width, left = x / 8 * 8, top = y / 8 * 8;
        if (whole || (left + 8 > damage.x1 && left < x2 && top + 8 > damage.y1 && top < y2))
            put(glass, image, style.rotation, x, y, dark[i] != style.invert);
    }
}

} // namespace reference
