// SPDX-License-Identifier: GPL-2.0-only
#include "render.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <map>
#include <optional>
#include <span>

namespace glcdctl {
namespace {

template <typename Pixel>
std::vector<u8> convert(const std::vector<Pixel> &pixels, Size size, const glcd_style &style,
                        const glcd_geometry &geometry) {
    constexpr unsigned bytes = sizeof(Pixel);
    static_assert(bytes == 1 || bytes == 4);
    const glcd_source source{pixels.data(), size.width * bytes,
                             bytes == 1 ? GLCD_R8 : GLCD_XBGR8888, 0, 0};
    const glcd_rect all{0, 0, size.width, size.height};
    std::vector<u8> image(geometry.size);
    std::vector<u8> memory(glcd_convert_memory(&geometry));

    glcd_convert(&geometry, image.data(), memory.data(), &source, &style, &all);
    return image;
}

// Of a dot's error, in sixteenths, for the dot that is so far ahead and so far down.
struct Share {
    int ahead;
    int down;
    int sixteenths;
};
constexpr int reach = 2;
constexpr Share floyd_shares[] = {{1, 0, 7}, {-1, 1, 3}, {0, 1, 5}, {1, 1, 1}};
// A quarter of the error is dropped, which keeps highlights and shadows clean.
constexpr Share atkinson_shares[] = {{1, 0, 2}, {2, 0, 2}, {-1, 1, 2},
                                     {0, 1, 2}, {1, 1, 2}, {0, 2, 2}};

// Pure black and white take no error, so that margins and lettering stay clean.
std::vector<u8> diffused(const Picture &picture, Diffusion diffusion, int threshold) {
    const bool floyd = diffusion == Diffusion::floyd_steinberg;
    const auto shares = floyd ? std::span<const Share>(floyd_shares) : atkinson_shares;
    const int width = static_cast<int>(picture.size.width);
    const int pitch = width + 2 * reach;
    std::vector<u8> levels(picture.pixels.size());
    std::vector<int> errors(pitch * (picture.size.height + reach));

    for (unsigned y = 0; y < picture.size.height; y++) {
        // Floyd and Steinberg's weights leave diagonal streaks unless the rows alternate.
        const int step = floyd && y % 2 ? -1 : 1;
        for (int x = step < 0 ? width - 1 : 0; x >= 0 && x < width; x += step) {
            const Rgba pixel = picture.at(x, y);
            const int luma = glcd_luma(pixel.red, pixel.green, pixel.blue);
            const bool pure = luma == 0 || luma == 255;
            int *here = &errors[y * pitch + reach + x];
            // Moving the cut would be undone by the errors, so the threshold moves the greys.
            const int wanted =
                pure ? luma : std::clamp(luma + 128 - threshold, 0, 255) + *here / 16;
            const u8 level = wanted < 128 ? 0 : 255;

            levels[y * width + x] = level;
            for (const Share &share : shares)
                here[share.down * pitch + share.ahead * step] +=
                    share.sixteenths * (wanted - level);
        }
    }
    return levels;
}

// What is drawn has one colour that covers a fifth of it or more. A photograph has none.
std::optional<Rgba> ground_of(const Picture &picture) {
    const auto key = [](Rgba pixel) { return std::bit_cast<std::uint32_t>(pixel); };
    std::map<std::uint32_t, std::size_t> counts;

    for (const Rgba pixel : picture.pixels)
        counts[key(pixel)]++;
    counts[key(picture.background)] -= picture.bar_pixels;
    const auto commonest =
        std::max_element(counts.begin(), counts.end(), [](const auto &one, const auto &other) {
            return one.second < other.second;
        });
    if (commonest->second * 5 < picture.pixels.size() - picture.bar_pixels)
        return {};
    return std::bit_cast<Rgba>(commonest->first);
}

// JPEG leaves ripples in and round each stroke, for which "auto" would dither the strokes. So the
// ground is levelled, and the ink if there is one: a narrow band of lumas with half of the rest.
Picture without_ripples(Picture picture, Rgba ground) {
    constexpr int ripple = 8;
    constexpr int band = 2;
    const auto luma = [](Rgba pixel) { return glcd_luma(pixel.red, pixel.green, pixel.blue); };
    const auto is_ground = [&](Rgba pixel) {
        return std::abs(luma(pixel) - luma(ground)) <= ripple;
    };
    std::array<std::size_t, 256> in_band{};
    std::size_t rest = 0;

    for (const Rgba pixel : picture.pixels) {
        if (is_ground(pixel))
            continue;
        rest++;
        for (int level = std::max(luma(pixel) - band, 0);
             level <= std::min(luma(pixel) + band, 255); level++)
            in_band.at(level)++;
    }
    const int ink = std::max_element(in_band.begin(), in_band.end()) - in_band.begin();
    const bool has_ink = in_band.at(ink) * 2 > rest;

    for (Rgba &pixel : picture.pixels) {
        if (is_ground(pixel))
            pixel = ground;
        else if (has_ink && std::abs(luma(pixel) - ink) <= ripple)
            pixel = Rgba::grey(ink);
    }
    return picture;
}

} // namespace

Size picture_size(Size glass, unsigned rotation) {
    return rotation % 180 ? glass.transposed() : glass;
}

Bitmap render(const Picture &picture, const Look &look) {
    const glcd_style &style = look.style;
    const Size glass = picture_size(picture.size, style.rotation);
    const glcd_geometry geometry = glcd_geometry_of(glass.width, glass.height, GLCD_ROWS_MSB);

    return unpack(look.diffusion == Diffusion::none
                      ? convert(picture.pixels, picture.size, style, geometry)
                      : convert(diffused(picture, look.diffusion, style.threshold), picture.size,
                                style, geometry),
                  geometry);
}

Bitmap render_still(const Picture &picture, Look look) {
    if (look.diffusion != Diffusion::none || look.style.rendering != GLCD_RENDER_AUTO ||
        !picture.scaled)
        return render(picture, look);
    if (const std::optional<Rgba> ground = ground_of(picture))
        return render(without_ripples(picture, *ground), look);
    look.diffusion = Diffusion::floyd_steinberg;
    return render(picture, look);
}

std::vector<u8> pack(const Bitmap &dots, const glcd_geometry &geometry) {
    std::vector<u8> levels(geometry.width * geometry.height);

    for (unsigned y = 0; y < geometry.height; y++) {
        for (unsigned x = 0; x < geometry.width; x++)
            levels[y * geometry.width + x] = dots.dark(x, y) ? 0 : 255;
    }
    return convert(levels, {geometry.width, geometry.height}, Look().style, geometry);
}

Bitmap unpack(const std::vector<u8> &image, const glcd_geometry &geometry) {
    Bitmap dots(geometry.width, geometry.height);

    for (unsigned y = 0; y < geometry.height; y++) {
        for (unsigned x = 0; x < geometry.width; x++)
            dots.set(x, y, glcd_image_dot(&geometry, image.data(), x, y));
    }
    return dots;
}

} // namespace glcdctl
