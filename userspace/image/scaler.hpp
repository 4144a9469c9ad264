// SPDX-License-Identifier: GPL-2.0-only
// Fits a picture of any size to a small canvas, a row at a time, so that a photo is never
// in memory whole.
#pragma once

#include "bitmap.hpp"

#include <array>
#include <span>

namespace glcdctl {

enum class Fit {
    contain, // all of it, with white bars
    cover,   // no bars, edges cut off
    stretch,
    none, // Framing::scale dots a pixel
};

// The numbers of the Exif tag.
enum class Orientation {
    upright = 1,
    mirrored,
    upside_down,
    flipped,
    transposed,
    needs_right_turn,
    transversed,
    needs_left_turn,
};

struct Framing {
    Size canvas;
    Fit fit = Fit::contain;
    double scale = 1;
};

// Each dot is the mean of the area that it covers, in integers, so that a picture of the
// canvas's size comes out exact. What is summed is ink, the distance from white: rows may come
// in any order, or several times with white where another pass has the pixel, or never.
class Scaler {
public:
    Scaler(Size source, const Framing &framing, Orientation orientation = Orientation::upright);

    // The size at which the whole source is drawn, before it is turned upright.
    Size drawn_size() const { return {across_.drawn, down_.drawn}; }
    // For a decoder that can shrink cheaply: rows will come from a copy of this size.
    void use_reduced_source(Size reduced);

    void add_row(unsigned y, std::span<const Rgb> row);
    Picture finish() const;

private:
    // On a line of source * drawn units, a pixel is `drawn` units long and a dot `source`.
    struct Axis {
        unsigned source;
        unsigned drawn;
        unsigned canvas;

        std::int64_t margin() const { return (std::int64_t{canvas} - drawn) / 2; }
    };
    using Ink = std::array<std::uint64_t, 3>;

    void reduce(std::span<const Rgb> row);

    Orientation orientation_;
    Axis across_{};
    Axis down_{};
    std::vector<Ink> row_;
    std::vector<Ink> sums_;
};

} // namespace glcdctl
