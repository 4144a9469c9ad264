// SPDX-License-Identifier: GPL-2.0-only
#include "render.hpp"

#include <algorithm>

namespace glcdctl {
namespace {

std::vector<u8> convert(const std::vector<u8> &pixels, Size size, glcd_format format,
                        const glcd_style &style, const glcd_geometry &geometry) {
    const auto pitch = static_cast<unsigned>(pixels.size() / size.height);
    const glcd_source source{pixels.data(), pitch, format, 0, 0};
    const glcd_rect all{0, 0, size.width, size.height};
    std::vector<u8> image(geometry.size);

    glcd_convert(&geometry, image.data(), &source, &style, &all);
    return image;
}

std::vector<u8> as_xbgr(const Picture &picture) {
    std::vector<u8> bytes(picture.pixels.size() * 4);
    u8 *to = bytes.data();

    for (const Rgb &pixel : picture.pixels) {
        to[0] = pixel.red;
        to[1] = pixel.green;
        to[2] = pixel.blue;
        to += 4;
    }
    return bytes;
}

// Floyd and Steinberg's weights, with every other row run backwards against diagonal streaks.
// Pure black and white take no error, so that margins and lettering stay clean.
std::vector<u8> diffused(const Picture &picture, int threshold) {
    const int width = static_cast<int>(picture.size.width);
    std::vector<u8> levels(picture.pixels.size());
    // Errors in sixteenths, with a spare column at each side.
    std::vector<int> here(width + 2);
    std::vector<int> below(width + 2);

    for (unsigned y = 0; y < picture.size.height; y++) {
        const int step = y % 2 ? -1 : 1;
        for (int x = y % 2 ? width - 1 : 0; x >= 0 && x < width; x += step) {
            const Rgb pixel = picture.at(x, y);
            const int luma = glcd_luma(pixel.red, pixel.green, pixel.blue);
            const bool pure = luma == 0 || luma == 255;
            // Moving the cut would be undone by the errors, so the threshold moves the greys.
            const int wanted =
                pure ? luma : std::clamp(luma + 128 - threshold, 0, 255) + here[x + 1] / 16;
            const u8 level = wanted < 128 ? 0 : 255;
            const int error = wanted - level;

            levels[y * width + x] = level;
            here[x + 1 + step] += 7 * error;
            below[x + 1 - step] += 3 * error;
            below[x + 1] += 5 * error;
            below[x + 1 + step] += error;
        }
        here.swap(below);
        std::fill(below.begin(), below.end(), 0);
    }
    return levels;
}

} // namespace

Size picture_size(Size glass, unsigned rotation) {
    return rotation % 180 ? glass.transposed() : glass;
}

Bitmap render(const Picture &picture, const Look &look) {
    const glcd_style &style = look.style;
    const Size glass = picture_size(picture.size, style.rotation);
    const glcd_geometry geometry = glcd_geometry_of(glass.width, glass.height, GLCD_ROWS_MSB);

    return unpack(
        look.diffuse
            ? convert(diffused(picture, style.threshold), picture.size, GLCD_R8, style, geometry)
            : convert(as_xbgr(picture), picture.size, GLCD_XBGR8888, style, geometry),
        geometry);
}

std::vector<u8> pack(const Bitmap &dots, const glcd_geometry &geometry) {
    std::vector<u8> levels(geometry.width * geometry.height);

    for (unsigned y = 0; y < geometry.height; y++) {
        for (unsigned x = 0; x < geometry.width; x++)
            levels[y * geometry.width + x] = dots.dark(x, y) ? 0 : 255;
    }
    return convert(levels, {geometry.width, geometry.height}, GLCD_R8, Look().style, geometry);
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
