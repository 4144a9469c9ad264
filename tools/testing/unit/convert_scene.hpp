// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "convert_reference.hpp"

#include <sanitizer/asan_interface.h>

#include <climits>
#include <random>
#include <tuple>
#include <vector>

using Bytes = std::vector<u8>;

constexpr glcd_rect everything{0, 0, UINT_MAX, UINT_MAX};
using Path = decltype(&glcd_convert);

// A first conversion. Its memory is given no more room than it asks for.
inline void convert_with(Path path, const glcd_geometry &glass, u8 *image,
                         const glcd_source &source, const glcd_style &style,
                         const glcd_rect &damage = everything) {
    Bytes memory(glcd_convert_memory(&glass));
    path(&glass, image, memory.data(), &source, &style, &damage);
}

// An image that is kept up to date by one conversion after another, as the driver's is.
struct KeptImage {
    explicit KeptImage(const glcd_geometry &shape, Path way = glcd_convert)
        : glass(shape), path(way), image(glass.size), memory(glcd_convert_memory(&glass)) {}

    const Bytes &update(const glcd_source &source, const glcd_style &style,
                        const glcd_rect &damage = everything) {
        path(&glass, image.data(), memory.data(), &source, &style, &damage);
        return image;
    }

    glcd_geometry glass;
    Path path;
    Bytes image, memory;
};

// A random panel, style and framebuffer. The buffer ends with the last pixel shown, and what lies
// between the rows is poisoned, so ASan reports a read outside the picture.
class Scene {
public:
    // Consecutive seeds go through every layout, format, rendering and rotation together.
    static constexpr unsigned kinds = 4 * 5 * 4 * 4;

    explicit Scene(unsigned seed) : random_(seed) {
        style = {static_cast<glcd_rendering>(seed / 20 % 4), static_cast<u8>(below(256)),
                 below(2) == 1, seed / 80 % 4 * 90};
        // Auto needs room for pictures, and for damage that does not reach every border.
        const bool roomy = style.rendering == GLCD_RENDER_AUTO;
        const bool wide = below(8) == 0, tall = !wide && below(roomy ? 3 : 8) == 0;
        const unsigned across = wide ? GLCD_MAX_WIDTH / 8 : roomy ? 18 : 8;
        const unsigned down = tall ? GLCD_MAX_HEIGHT / 8 : roomy ? 9 : 3;
        const unsigned columns = 1 + below(across), rows = 1 + below(down);
        glass = glcd_geometry_of(8 * columns, 8 * rows, static_cast<glcd_layout>(seed % 4));
        std::tie(width, height) = reference::picture_size(glass, style.rotation);

        source = {nullptr, 0, static_cast<glcd_format>(seed / 4 % 5), below(20), below(4)};
        bits_ = reference::bits_per_pixel(source.format);
        const unsigned row_end = ((source.x + width) * bits_ + 7) / 8;
        source.pitch = row_end + below(2) * below(40);
        misalignment_ = below(8);
        memory_ = Bytes(misalignment_ + (source.y + height - 1) * source.pitch + row_end);
        source.pixels = &memory_[misalignment_];

        ASAN_POISON_MEMORY_REGION(memory_.data(), memory_.size());
        for (unsigned y = 0; y < height; y++)
            ASAN_UNPOISON_MEMORY_REGION(at(0, y), row_end - source.x * bits_ / 8);
        paint({0, 0, width, height});
    }
    Scene(const Scene &) = delete;
    Scene &operator=(const Scene &) = delete;
    ~Scene() { ASAN_UNPOISON_MEMORY_REGION(memory_.data(), memory_.size()); }

    unsigned below(unsigned limit) { return random_() % limit; }

    glcd_rect rectangle() {
        const unsigned x = below(width), y = below(height);
        return {x, y, x + 1 + below(width - x), y + 1 + below(height - y)};
    }

    void set(unsigned x, unsigned y, u32 value) {
        u8 *byte = at(x, y);
        const unsigned bit = 7 - (source.x + x) % 8;
        if (bits_ == 1)
            *byte = (*byte & ~(1 << bit)) | (value & 1) << bit;
        for (unsigned i = 0; i < bits_ / 8; i++)
            byte[i] = value >> 8 * i;
    }

    void paint(const glcd_rect &area) {
        if (style.rendering != GLCD_RENDER_AUTO) {
            paint_tiles(area);
            return;
        }
        paint_patch(area);
        if (below(4) == 0) {
            paint_rules(area);
            return;
        }
        for (unsigned left = (area.x2 - area.x1) * (area.y2 - area.y1) / 400; left; left--) {
            const unsigned x = area.x1 + below(area.x2 - area.x1);
            const unsigned y = area.y1 + below(area.y2 - area.y1);
            const unsigned across = 1 + below(50), down = 1 + below(50);
            paint_patch({x, y, std::min(x + across, area.x2), std::min(y + down, area.y2)});
        }
    }

    // Paints a small area or a large one, at times all in black and white. Returns the damage,
    // which is at times more than was painted.
    glcd_rect change() {
        glcd_rect area = below(6) ? rectangle() : glcd_rect{0, 0, width, height};
        if (below(2))
            area = {area.x1, area.y1, std::min(area.x1 + 1 + below(20), area.x2),
                    std::min(area.y1 + 1 + below(20), area.y2)};
        if (below(4)) {
            paint(area);
        } else {
            for (unsigned y = area.y1; y < area.y2; y++)
                for (unsigned x = area.x1; x < area.x2; x++)
                    set(x, y, below(3) ? ~0U : 0);
        }
        return below(3) ? area : everything;
    }

    // Whether an image that follows a number of changes ends as the reference's.
    bool follows_changes(unsigned changes, Path path = glcd_convert) {
        KeptImage kept(glass, path);
        kept.update(source, style);
        while (changes--)
            kept.update(source, style, change());
        return kept.image == expected(Bytes(glass.size), everything);
    }

    Bytes converted(Bytes image, const glcd_rect &damage, Path path = glcd_convert) const {
        convert_with(path, glass, image.data(), source, style, damage);
        return image;
    }

    Bytes expected(Bytes image, const glcd_rect &damage) const {
        reference::convert(glass, image.data(), source, style, damage);
        return image;
    }

    Bytes random_image() {
        Bytes image(glass.size);
        for (unsigned i = 0; i < width * height; i++)
            reference::put(glass, image.data(), style.rotation, i % width, i / width, below(2));
        return image;
    }

    glcd_geometry glass{};
    glcd_source source{};
    glcd_style style{};
    unsigned width = 0, height = 0;

private:
    // Each tile varies in its own few bits, so that flat and barely flat ones are common.
    void paint_tiles(const glcd_rect &area) {
        static const u32 variations[] = {0, 0x07070707, 0x0f0f0f0f, 0x10101f10, 0x08410841, ~0U};
        for (unsigned top = area.y1 / 8 * 8; top < area.y2; top += 8) {
            for (unsigned left = area.x1 / 8 * 8; left < area.x2; left += 8) {
                const u32 ground = random_(), varying = variations[below(6)];
                for (unsigned i = 0; i < 64; i++) {
                    const unsigned x = left + i % 8, y = top + i / 8;
                    if (x >= area.x1 && x < area.x2 && y >= area.y1 && y < area.y2)
                        set(x, y, ground ^ (random_() & varying));
                }
            }
        }
    }

    // A plain page with a few lines right across it, which give long rows of equal votes.
    void paint_rules(const glcd_rect &area) {
        const u32 page = colour(), ink = colour(), fill = random_();
        const unsigned pitch = 12 + below(20);
        for (unsigned y = area.y1; y < area.y2; y++)
            for (unsigned x = area.x1; x < area.x2; x++)
                set(x, y, y % pitch == 6 ? ink : x < area.x1 + 8 ? fill : page);
    }

    // Half of them are greys, since auto treats greys and colours differently.
    u32 colour() {
        if (below(2))
            return random_();
        return bits_ == 16 ? below(32) * 0x0841 : below(256) * 0x010101;
    }

    // One of the things that auto tells apart, in a colour that every format can vary.
    void paint_patch(const glcd_rect &area) {
        const u32 ground = colour(), ink = colour(), step = bits_ == 16 ? 0x20 : 0x010101;
        const unsigned kind = below(11), pace = 1 + below(12), spread = 2 + below(30);
        for (unsigned y = area.y1; y < area.y2; y++) {
            for (unsigned x = area.x1; x < area.x2; x++) {
                const u32 noise = random_();
                const u32 kinds_of_patch[] = {
                    ground,
                    ground,
                    (x / pace + y / spread) % 4 ? ground : ink,
                    ground + x / pace * step,
                    ground + y / pace * step,
                    ground + y * spread * step,
                    ground + noise % spread * step,
                    noise % (8 * pace) ? ground : ground + spread * step,
                    noise % 3 ? ground : ink,
                    noise % 3 ? 0 : ~0U,
                    noise,
                };
                set(x, y, kinds_of_patch[kind]);
            }
        }
    }

    u8 *at(unsigned x, unsigned y) {
        return &memory_[misalignment_ + (source.y + y) * source.pitch + (source.x + x) * bits_ / 8];
    }

    std::minstd_rand random_;
    Bytes memory_;
    unsigned bits_ = 0, misalignment_ = 0;
};
