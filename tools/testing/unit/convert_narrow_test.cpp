// SPDX-License-Identifier: GPL-2.0-only
// 32-bit CPUs run the portable renderer on narrower words. Here it is built so for the host, and
// held against the host's own, which the other tests hold against the reference.
#include <gtest/gtest.h>

#include <random>
#include <vector>

extern "C" {
#include "core/convert_tiles.h"
}

namespace narrow {
#define GLCD_WORD u32
#include "core/convert_portable.c" // NOLINT(bugprone-suspicious-include)
} // namespace narrow

TEST(Convert, NarrowWordsRenderTheSameTiles) {
    std::minstd_rand random;
    for (unsigned i = 0; i < 6000; i++) {
        const u32 ground = random(), varying = (1U << random() % 9) - 1;
        std::vector<u8> pixels(8 * 33);
        for (unsigned byte = 0; byte < pixels.size(); byte++)
            pixels[byte] = ground >> byte % 2 * 8 ^ (random() & varying);

        glcd_run run{};
        run.pixels = &pixels[i % 7];
        run.pitch = 32;
        run.count = 1;
        run.format = static_cast<glcd_format>(i % 5);
        run.msb_first = i % 2;
        run.rendering = static_cast<glcd_rendering>(i % 3);
        run.threshold = 1 + random() % 255;

        u64 expected = 0, tile = 0;
        glcd_render_portable(&run, &expected);
        narrow::glcd_render_portable(&run, &tile);
        ASSERT_EQ(tile, expected) << "case " << i;
    }
}
