// SPDX-License-Identifier: GPL-2.0-only
// Times the portable conversion of a 240x128 XRGB8888 frame on this machine.
#include <benchmark/benchmark.h>

#include <random>
#include <vector>

extern "C" {
#include "core/convert/convert.h"
}

namespace {

constexpr unsigned width = 240, height = 128;

void convert(benchmark::State &state, glcd_rendering rendering, glcd_layout layout,
             glcd_rect damage) {
    const glcd_geometry glass = glcd_geometry_of(width, height, layout);
    std::vector<u32> pixels(2 * width * height);
    std::vector<u8> image(glass.size), memory(glcd_convert_memory(&glass));
    std::minstd_rand random;
    for (u32 &pixel : pixels)
        pixel = random();
    glcd_source source{pixels.data(), 4 * width, GLCD_XRGB8888, 0, 0};
    const glcd_style style{rendering, 128, false, 0};

    for ([[maybe_unused]] auto round : state) {
        // Two frames take turns, as auto would skip one that has not changed.
        source.y = height - source.y;
        glcd_convert_portable(&glass, image.data(), memory.data(), &source, &style, &damage);
        benchmark::ClobberMemory();
    }
}

} // namespace

int main(int argc, char **argv) {
    const char *const layouts[] = {"msb", "lsb", "6-dot", "pages"};

    for (const auto rendering :
         {GLCD_RENDER_THRESHOLD, GLCD_RENDER_ORDERED, GLCD_RENDER_ADAPTIVE, GLCD_RENDER_AUTO}) {
        const std::string row = glcd_setting_info[GLCD_RENDERING].choices[rendering];
        for (const auto layout : {GLCD_ROWS_MSB, GLCD_ROWS_LSB, GLCD_ROWS_6DOT, GLCD_PAGES})
            benchmark::RegisterBenchmark((row + "/" + layouts[layout]).c_str(), convert, rendering,
                                         layout, glcd_rect{0, 0, width, height});
        benchmark::RegisterBenchmark((row + "/one cell").c_str(), convert, rendering, GLCD_ROWS_MSB,
                                     glcd_rect{116, 60, 124, 68});
    }

    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv))
        return 2;
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
}
