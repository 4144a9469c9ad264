// SPDX-License-Identifier: GPL-2.0-only
// What a glass should show, kept and packed without the driver's help.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <vector>

extern "C" {
#include "core/image.h"
}
#include "sim/lcdsim.h"

// SplitMix64: unlike <random>'s distributions, it gives the same numbers everywhere.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : state_(seed) {}

    unsigned next();
    unsigned below(unsigned limit) { return next() % limit; }
    bool one_in(unsigned n) { return below(n) == 0; }

private:
    std::uint64_t state_;
};

struct Picture {
    unsigned width, height;
    std::vector<u8> bits; // as in a binary PBM

    Picture(unsigned across, unsigned down);
    static Picture on_glass(const lcdsim &sim);

    bool operator==(const Picture &) const = default;

    unsigned stride() const { return (width + 7) / 8; }
    bool dot(unsigned x, unsigned y) const;
    void set(unsigned x, unsigned y, bool dark);
    unsigned dark_dots() const;
    std::vector<u8> packed(glcd_layout layout) const;

    void fill_with_noise(Dice &dice);
    // Moves the content up, or down if rows is negative, and brings noise in.
    void scroll(int rows, Dice &dice);
    // Does one of the things that clients do, from changing nothing to changing all.
    void change(Dice &dice);
};

std::ostream &operator<<(std::ostream &out, const Picture &picture);
