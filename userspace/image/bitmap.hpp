// SPDX-License-Identifier: GPL-2.0-only
// The two kinds of picture: colours as a file has them, and dots as the glass has them.
#pragma once

#include <cstdint>
#include <vector>

namespace glcdctl {

struct Size {
    unsigned width = 0;
    unsigned height = 0;

    Size transposed() const { return {height, width}; }
    bool operator==(const Size &) const = default;
};

struct Rgb {
    std::uint8_t red = 255;
    std::uint8_t green = 255;
    std::uint8_t blue = 255;

    static Rgb grey(std::uint8_t level) { return {level, level, level}; }

    Rgb over_white(unsigned alpha) const {
        const auto blend = [alpha](unsigned channel) {
            return static_cast<std::uint8_t>(255 - ((255 - channel) * alpha + 127) / 255);
        };
        return {blend(red), blend(green), blend(blue)};
    }

    bool operator==(const Rgb &) const = default;
};

// Colours, row by row; white when new.
struct Picture {
    Size size;
    std::vector<Rgb> pixels;

    explicit Picture(Size wanted) : size(wanted), pixels(wanted.width * wanted.height) {}
    Rgb &at(unsigned x, unsigned y) { return pixels[y * size.width + x]; }
    const Rgb &at(unsigned x, unsigned y) const { return pixels[y * size.width + x]; }
};

// Dots; all clear when new.
class Bitmap {
public:
    Bitmap(unsigned width, unsigned height) : size_{width, height}, dots_(width * height) {}

    Size size() const { return size_; }
    unsigned width() const { return size_.width; }
    unsigned height() const { return size_.height; }

    // Off the edge, dots are clear and stay so, which spares those who draw from clipping.
    bool dark(unsigned x, unsigned y) const { return holds(x, y) && dots_[y * width() + x]; }
    void set(unsigned x, unsigned y, bool dark = true) {
        if (holds(x, y))
            dots_[y * width() + x] = dark;
    }

    void invert() {
        for (auto &dot : dots_)
            dot = !dot;
    }

    bool operator==(const Bitmap &) const = default;

private:
    bool holds(unsigned x, unsigned y) const { return x < width() && y < height(); }

    Size size_;
    std::vector<std::uint8_t> dots_;
};

} // namespace glcdctl
