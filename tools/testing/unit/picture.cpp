// SPDX-License-Identifier: GPL-2.0-only
#include "picture.hpp"

#include <algorithm>
#include <cstdlib>
#include <ostream>

unsigned Dice::next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return (z ^ z >> 31) >> 32;
}

Picture::Picture(unsigned across, unsigned down)
    : width(across), height(down), bits(stride() * down) {}

Picture Picture::on_glass(const lcdsim &sim) {
    Picture picture(sim.config.width, sim.config.height);
    lcdsim_render(&sim, picture.bits.data());
    return picture;
}

bool Picture::dot(unsigned x, unsigned y) const {
    return bits[y * stride() + x / 8] & 0x80 >> x % 8;
}

void Picture::set(unsigned x, unsigned y, bool dark) {
    u8 &byte = bits[y * stride() + x / 8];
    byte = (byte & ~(0x80 >> x % 8)) | (dark ? 0x80 >> x % 8 : 0);
}

unsigned Picture::dark_dots() const {
    unsigned count = 0;
    for (const u8 byte : bits)
        count += __builtin_popcount(byte);
    return count;
}

namespace {

u8 reversed(u8 byte) {
    byte = byte >> 4 | byte << 4;
    byte = (byte & 0xcc) >> 2 | (byte & 0x33) << 2;
    return (byte & 0xaa) >> 1 | (byte & 0x55) << 1;
}

std::vector<u8> in_sixes(const Picture &picture) {
    const unsigned stride = picture.stride();
    std::vector<u8> image((picture.width + 5) / 6 * picture.height);
    const u8 *row = picture.bits.data();
    u8 *out = image.data();

    for (unsigned y = 0; y < picture.height; y++, row += stride) {
        for (unsigned x = 0; x < picture.width; x += 6) {
            const unsigned pair = row[x / 8] << 8 | (x / 8 + 1 < stride ? row[x / 8 + 1] : 0);
            *out++ = pair >> (10 - x % 8) & 0x3f;
        }
    }
    return image;
}

std::vector<u8> in_pages(const Picture &picture) {
    std::vector<u8> image(picture.bits.size());
    const u8 *in = picture.bits.data();
    u8 *out = image.data();

    for (unsigned y = 0; y < picture.height; y++)
        for (unsigned x = 0; x < picture.width; x += 8)
            for (unsigned dark = *in++; dark; dark &= dark - 1)
                out[y / 8 * picture.width + x + 7 - __builtin_ctz(dark)] |= 1 << y % 8;
    return image;
}

} // namespace

std::vector<u8> Picture::packed(glcd_layout layout) const {
    if (layout == GLCD_ROWS_6DOT)
        return in_sixes(*this);
    if (layout == GLCD_PAGES)
        return in_pages(*this);

    std::vector<u8> image = bits;
    if (layout == GLCD_ROWS_LSB)
        std::ranges::transform(bits, image.begin(), reversed);
    return image;
}

void Picture::fill_with_noise(Dice &dice) {
    for (u8 &byte : bits)
        byte = dice.next();
}

void Picture::scroll(int rows, Dice &dice) {
    const std::size_t fresh = std::min<std::size_t>(std::abs(rows), height) * stride();
    const std::size_t kept = bits.size() - fresh;
    u8 *top = bits.data();

    memmove(rows > 0 ? top : top + fresh, rows > 0 ? top + fresh : top, kept);
    std::generate_n(rows > 0 ? top + kept : top, fresh, [&] { return dice.next(); });
}

namespace {

// Sets the bytes of a random rectangle, of at most the given size, to paint(the old byte).
template <typename Paint>
void paint_patch(Picture &picture, Dice &dice, unsigned columns, unsigned rows, Paint paint) {
    const unsigned left = dice.below(picture.stride()), top = dice.below(picture.height);
    const unsigned right = std::min(picture.stride(), left + 1 + dice.below(columns));
    const unsigned bottom = std::min(picture.height, top + 1 + dice.below(rows));

    for (unsigned y = top; y < bottom; y++) {
        u8 *row = &picture.bits[y * picture.stride()];
        std::transform(row + left, row + right, row + left, paint);
    }
}

} // namespace

void Picture::change(Dice &dice) {
    const auto noise = [&](u8) { return dice.next(); };
    const unsigned kind = dice.below(64);

    if (kind < 12) {
        for (unsigned dots = 1 + dice.below(12); dots; dots--) {
            const unsigned x = dice.below(width), y = dice.below(height);
            set(x, y, !dot(x, y));
        }
    } else if (kind < 26) {
        paint_patch(*this, dice, 6, 16, noise);
    } else if (kind < 30) {
        const u8 shade = dice.one_in(2) ? 0xff : 0;
        paint_patch(*this, dice, stride(), height, [=](u8) { return shade; });
    } else if (kind < 34) {
        paint_patch(*this, dice, stride(), 8, [&](u8 old) { return dice.one_in(4) ? ~old : old; });
    } else if (kind < 46) {
        scroll(8, dice);
    } else if (kind < 58) {
        const int rows = 1 + dice.below(dice.one_in(8) ? height : 12);
        scroll(dice.one_in(2) ? rows : -rows, dice);
        if (dice.one_in(2))
            paint_patch(*this, dice, 2, height, noise);
    } else if (kind < 60) {
        // The same dots 64 further on, where one write can serve two KS0108s.
        const unsigned top = dice.below(height);
        for (unsigned y = top; y < std::min(height, top + 24); y++)
            for (unsigned x = 0; x < stride(); x++)
                bits[y * stride() + x] = x < 8 ? dice.next() : bits[y * stride() + x - 8];
    } else if (kind == 60) {
        fill_with_noise(dice);
    } else if (kind == 61) {
        std::fill(bits.begin(), bits.end(), dice.one_in(2) ? 0xff : 0);
    }
}

// Brief, since a failed comparison prints two of these.
std::ostream &operator<<(std::ostream &out, const Picture &picture) {
    out << picture.width << 'x' << picture.height << ", " << picture.dark_dots() << " dark dots";
    for (unsigned y = 0; y < std::min(picture.height, 8U); y++) {
        out << '\n';
        for (unsigned x = 0; x < std::min(picture.width, 72U); x++)
            out << (picture.dot(x, y) ? '#' : '.');
    }
    return out;
}
