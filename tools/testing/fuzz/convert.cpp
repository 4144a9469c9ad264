// SPDX-License-Identifier: GPL-2.0-only
// Any panel, framebuffer and damage must convert as the reference does, within their buffers.
#include "testing/unit/convert_reference.hpp"

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdlib>
#include <vector>

namespace {

// Mostly near the picture, sometimes anywhere.
unsigned coordinate(FuzzedDataProvider &input, unsigned size) {
    if (input.ConsumeIntegral<u8>() >= 240)
        return input.ConsumeIntegral<unsigned>();
    return input.ConsumeIntegralInRange(0U, size + 8);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    FuzzedDataProvider input(data, size);
    const auto up_to = [&](unsigned max) { return input.ConsumeIntegralInRange(0U, max); };

    // Any width and any height, but not both large: that would only be slow.
    const unsigned across = 1 + up_to(GLCD_MAX_WIDTH / 8 - 1);
    const unsigned down = 1 + up_to(std::min(GLCD_MAX_HEIGHT / 8U, 160 / across) - 1);
    const glcd_geometry glass =
        glcd_geometry_of(8 * across, 8 * down, static_cast<glcd_layout>(up_to(GLCD_PAGES)));
    glcd_style style{};
    style.rendering = static_cast<glcd_rendering>(up_to(GLCD_RENDER_AUTO));
    style.threshold = up_to(255);
    style.invert = up_to(1);
    style.rotation = 90 * up_to(3);
    const auto [width, height] = reference::picture_size(glass, style.rotation);
    const glcd_rect damage{coordinate(input, width), coordinate(input, height),
                           coordinate(input, width), coordinate(input, height)};

    glcd_source source{nullptr, 0, static_cast<glcd_format>(up_to(GLCD_R1)), up_to(31), up_to(3)};
    const unsigned row_end =
        ((source.x + width) * reference::bits_per_pixel(source.format) + 7) / 8;
    source.pitch = row_end + up_to(15);
    const unsigned misalignment = up_to(7);
    const bool dark_before = up_to(1);
    const unsigned change_start = up_to(255), change_length = up_to(4095), new_byte = up_to(255);

    std::vector<u8> memory(misalignment + (source.y + height - 1) * source.pitch + row_end);
    const std::vector<u8> pattern = input.ConsumeRemainingBytes<u8>();
    for (size_t i = 0; !pattern.empty() && i < memory.size(); i += pattern.size())
        memcpy(&memory[i], pattern.data(), std::min(pattern.size(), memory.size() - i));
    source.pixels = &memory[misalignment];

    std::vector<u8> image(glass.size);
    for (unsigned i = 0; dark_before && i < glass.width * glass.height; i++)
        reference::put(glass, image.data(), 0, i % glass.width, i / glass.width, true);
    std::vector<u8> expected = image;

    std::vector<u8> kept(glcd_convert_memory(&glass));
    glcd_convert(&glass, image.data(), kept.data(), &source, &style, &damage);
    reference::convert(glass, expected.data(), source, style, damage);
    if (image != expected)
        std::abort();

    // Auto converts again only what differs from the last time.
    const glcd_rect all{0, 0, width, height};
    const size_t first = memory.size() * change_start / 256;
    std::fill_n(&memory[first], std::min<size_t>(change_length, memory.size() - first), new_byte);
    glcd_convert(&glass, image.data(), kept.data(), &source, &style, &all);
    reference::convert(glass, expected.data(), source, style, all);
    if (image != expected)
        std::abort();
    return 0;
}
