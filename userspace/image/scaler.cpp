// SPDX-License-Identifier: GPL-2.0-only
#include "scaler.hpp"

#include <algorithm>
#include <cmath>

namespace glcdctl {
namespace {

bool swaps_axes(Orientation orientation) {
    return orientation >= Orientation::transposed;
}

Size fitted(Size source, Size canvas, const Framing &framing) {
    if (framing.fit == Fit::stretch)
        return canvas;

    const double across = static_cast<double>(canvas.width) / source.width;
    const double down = static_cast<double>(canvas.height) / source.height;
    double scale = framing.scale;
    if (framing.fit == Fit::contain)
        scale = std::min(across, down);
    else if (framing.fit == Fit::cover)
        scale = std::max(across, down);

    const auto scaled = [scale](unsigned pixels) {
        return static_cast<unsigned>(std::max(1LL, std::llround(pixels * scale)));
    };
    return {scaled(source.width), scaled(source.height)};
}

Picture upright(const Picture &stored, Orientation orientation) {
    using enum Orientation;
    const bool swap = swaps_axes(orientation);
    const bool from_right = orientation == mirrored || orientation == upside_down ||
                            orientation == transversed || orientation == needs_left_turn;
    const bool from_bottom = orientation == flipped || orientation == upside_down ||
                             orientation == transversed || orientation == needs_right_turn;

    Picture picture(swap ? stored.size.transposed() : stored.size);
    for (unsigned y = 0; y < stored.size.height; y++) {
        for (unsigned x = 0; x < stored.size.width; x++) {
            const unsigned column = from_right ? stored.size.width - 1 - x : x;
            const unsigned row = from_bottom ? stored.size.height - 1 - y : y;
            (swap ? picture.at(y, x) : picture.at(x, y)) = stored.at(column, row);
        }
    }
    return picture;
}

} // namespace

Scaler::Scaler(Size source, const Framing &framing, Orientation orientation)
    : orientation_(orientation) {
    const Size canvas = swaps_axes(orientation) ? framing.canvas.transposed() : framing.canvas;
    const Size drawn = fitted(source, canvas, framing);

    across_ = {source.width, drawn.width, canvas.width};
    down_ = {source.height, drawn.height, canvas.height};
    row_.resize(canvas.width);
    sums_.resize(canvas.width * canvas.height);
}

void Scaler::use_reduced_source(Size reduced) {
    across_.source = reduced.width;
    down_.source = reduced.height;
}

void Scaler::reduce(std::span<const Rgb> row) {
    const std::int64_t pixel = across_.drawn;
    const std::int64_t first = std::max<std::int64_t>(across_.margin(), 0);
    const std::int64_t last = std::min<std::int64_t>(across_.margin() + pixel, across_.canvas);
    std::int64_t at = (first - across_.margin()) * across_.source;
    std::int64_t x = at / pixel;

    for (std::int64_t column = first; column < last; column++) {
        const std::int64_t end = at + across_.source;
        std::uint64_t red = 0;
        std::uint64_t green = 0;
        std::uint64_t blue = 0;

        while (at < end) {
            const std::int64_t edge = (x + 1) * pixel;
            const auto share = static_cast<std::uint32_t>(std::min(edge, end) - at);
            const Rgb colour = row[x];
            red += share * (255U - colour.red);
            green += share * (255U - colour.green);
            blue += share * (255U - colour.blue);
            at += share;
            x += at == edge;
        }
        row_[column] = {red, green, blue};
    }
}

void Scaler::add_row(unsigned y, std::span<const Rgb> row) {
    const std::int64_t top = std::int64_t{y} * down_.drawn;
    const std::int64_t bottom = top + down_.drawn;
    const std::int64_t first = std::max<std::int64_t>(top / down_.source + down_.margin(), 0);
    const std::int64_t last =
        std::min<std::int64_t>((bottom - 1) / down_.source + down_.margin(), down_.canvas - 1);
    if (first > last)
        return;

    reduce(row);
    for (std::int64_t line = first; line <= last; line++) {
        const std::int64_t start = (line - down_.margin()) * down_.source;
        const std::uint64_t share = std::min(bottom, start + down_.source) - std::max(top, start);
        Ink *sum = &sums_[line * across_.canvas];

        for (const Ink &ink : row_) {
            for (unsigned channel = 0; channel < ink.size(); channel++)
                (*sum)[channel] += share * ink[channel];
            sum++;
        }
    }
}

Picture Scaler::finish() const {
    const std::uint64_t area = std::uint64_t{across_.source} * down_.source;
    const auto level = [area](std::uint64_t ink) {
        return static_cast<std::uint8_t>(255 - (ink + area / 2) / area);
    };

    Picture stored({across_.canvas, down_.canvas});
    for (std::size_t i = 0; i < sums_.size(); i++)
        stored.pixels[i] = {level(sums_[i][0]), level(sums_[i][1]), level(sums_[i][2])};
    return upright(stored, orientation_);
}

} // namespace glcdctl
