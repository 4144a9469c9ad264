// SPDX-License-Identifier: GPL-2.0-only
#include "convert_scene.hpp"

#include <gtest/gtest.h>

namespace {

TEST(Convert, WholeFrameMatchesReferenceWhateverTheImageHeld) {
    for (unsigned seed = 0; seed < 3 * Scene::kinds; seed++) {
        const Scene scene(seed);
        ASSERT_EQ(scene.converted(Bytes(scene.glass.size, 0xff), everything),
                  scene.expected(Bytes(scene.glass.size), everything))
            << "seed " << seed;
    }
}

TEST(Convert, DamageChangesItsTilesAndNoOtherDot) {
    for (unsigned seed = 0; seed < 2 * Scene::kinds; seed++) {
        Scene scene(seed);
        const Bytes before = scene.random_image();
        for (int i = 0; i < 3; i++) {
            const glcd_rect damage = scene.rectangle();
            ASSERT_EQ(scene.converted(before, damage), scene.expected(before, damage))
                << "seed " << seed;
        }
    }
}

TEST(Convert, DotsDoNotDependOnTheDamageThatLedToThem) {
    for (unsigned seed = 0; seed < 2 * Scene::kinds; seed++) {
        Scene scene(seed);
        KeptImage kept(scene.glass);
        kept.update(scene.source, scene.style);
        for (int i = 0; i < (scene.style.rendering == GLCD_RENDER_AUTO ? 20 : 2); i++) {
            const glcd_rect damage = scene.change();
            ASSERT_EQ(kept.update(scene.source, scene.style, damage),
                      scene.converted(Bytes(scene.glass.size), everything))
                << "seed " << seed << ", change " << i;
        }
    }
}

TEST(Convert, AutoFollowsAChangeOfSettingsOrFormatThoughNoByteChanged) {
    std::minstd_rand random;
    const glcd_geometry glass = glcd_geometry_of(48, 48, GLCD_ROWS_MSB);
    std::vector<u32> pixels(48 * 48);
    for (unsigned i = 0; i < pixels.size(); i++)
        pixels[i] = i % 48 < 24 ? 0x20 * 0x010101 * (i / 48 / 6) : random();

    KeptImage kept(glass);
    glcd_source source{pixels.data(), 4 * 48, GLCD_XRGB8888, 0, 0};
    glcd_style style{GLCD_RENDER_AUTO, 128, false, 0};
    for (int round = 0; round < 200; round++) {
        const unsigned what = random() % 5;
        if (what == 0)
            source.format = static_cast<glcd_format>(random() % 5);
        else if (what == 1)
            style.rendering = random() % 2 ? GLCD_RENDER_AUTO : GLCD_RENDER_ORDERED;
        else if (what == 2)
            style.threshold = random();
        else if (what == 3)
            style.invert = !style.invert;
        else
            style.rotation = random() % 4 * 90;
        ASSERT_EQ(kept.update(source, style), KeptImage(glass).update(source, style))
            << "round " << round;
    }
}

TEST(Convert, AutoRedrawsAnImageThatItWasToldToForget) {
    const glcd_geometry glass = glcd_geometry_of(32, 16, GLCD_PAGES);
    const Bytes pixels(32 * 16, 60);
    const glcd_source source{pixels.data(), 32, GLCD_R8, 0, 0};
    const glcd_style style{GLCD_RENDER_AUTO, 128, false, 0};
    KeptImage kept(glass);
    kept.update(source, style);

    std::ranges::fill(kept.image, 0);
    EXPECT_EQ(kept.update(source, style), Bytes(glass.size, 0)) << "no pixel has changed";
    glcd_convert_forget(kept.memory.data());
    EXPECT_EQ(kept.update(source, style, {0, 0, 1, 1}), Bytes(glass.size, 0xff));
}

// A program may have drawn beside a damage clip already, and report that in its next clip.
TEST(Convert, AutoMissesNoPixelThatChangedBeforeItsDamageCame) {
    for (unsigned seed = 0; seed < Scene::kinds; seed++) {
        Scene scene(seed);
        if (scene.style.rendering != GLCD_RENDER_AUTO)
            continue;
        KeptImage kept(scene.glass);
        kept.update(scene.source, scene.style);
        for (int i = 0; i < 5; i++) {
            const glcd_rect clips[] = {scene.change(), scene.change(), scene.change()};
            for (const glcd_rect &clip : clips)
                kept.update(scene.source, scene.style, clip);
            ASSERT_EQ(kept.image, scene.converted(Bytes(scene.glass.size), everything))
                << "seed " << seed;
        }
    }
}

// Stripes of background, of slopes and of noise make the longest chains of cause and effect common.
TEST(Convert, AutoLooksAsFarAsAPixelCanMatter) {
    std::minstd_rand random;
    for (const bool upright : {true, false}) {
        const unsigned width = upright ? 152 : 24, height = upright ? 24 : 200;
        const glcd_geometry glass = glcd_geometry_of(width, height, GLCD_PAGES);
        Bytes pixels(width * height, 100);
        const glcd_source source{pixels.data(), width, GLCD_R8, 0, 0};
        const glcd_style style{GLCD_RENDER_AUTO, 128, false, 0};
        KeptImage kept(glass);
        kept.update(source, style);

        for (unsigned round = 0; round < 1500; round++) {
            const unsigned length = std::max(width, height), from = random() % length;
            const unsigned to = std::min<unsigned>(from + 1 + random() % 10, length);
            const glcd_rect stripe =
                upright ? glcd_rect{from, 0, to, height} : glcd_rect{0, from, width, to};
            const unsigned spreads[] = {1, 1, 3, 60}, spread = spreads[random() % 4];
            for (unsigned y = stripe.y1; y < stripe.y2; y++) {
                for (unsigned x = stripe.x1; x < stripe.x2; x++)
                    pixels[y * width + x] =
                        upright ? 100 + random() % spread : 100 + (y * 7 + round) % spread;
            }
            ASSERT_EQ(kept.update(source, style, stripe), KeptImage(glass).update(source, style))
                << "round " << round << (upright ? ", upright" : ", level");
        }
    }
}

// Shading is a picture only if it is high enough, so a band across it matters far above and below.
TEST(Convert, AutoFollowsABandThatCutsAPictureInTwo) {
    const unsigned width = 32, height = 96, band = 12;
    const glcd_geometry glass = glcd_geometry_of(width, height, GLCD_PAGES);
    Bytes shading(width * height);
    for (unsigned i = 0; i < shading.size(); i++)
        shading[i] = 80 + i / width;

    Bytes pixels = shading;
    const glcd_source source{pixels.data(), width, GLCD_R8, 0, 0};
    const glcd_style style{GLCD_RENDER_AUTO, 128, false, 0};
    KeptImage kept(glass);
    const Bytes whole = kept.update(source, style);

    for (unsigned top = 0; top + band <= height; top++) {
        const glcd_rect damage{0, top, width, top + band};
        std::fill_n(pixels.begin() + top * width, band * width, 80 + top);
        ASSERT_EQ(kept.update(source, style, damage), KeptImage(glass).update(source, style))
            << "a band from row " << top;
        std::ranges::copy(shading, pixels.begin());
        ASSERT_EQ(kept.update(source, style, damage), whole) << "after the band from row " << top;
    }
}

TEST(Convert, EmptyInvertedAndOutlyingDamageDoesNothing) {
    for (unsigned seed = 0; seed < Scene::kinds; seed++) {
        Scene scene(seed);
        const Bytes before = scene.random_image();
        const glcd_rect nothing[] = {
            {3, 0, 3, 8},
            {0, 3, 8, 3},
            {5, 5, 2, 2},
            {scene.width, 0, UINT_MAX, 8},
            {0, scene.height, 8, UINT_MAX},
            {UINT_MAX - 1, UINT_MAX - 1, UINT_MAX, UINT_MAX},
        };
        for (const glcd_rect &damage : nothing)
            ASSERT_EQ(scene.converted(before, damage), before) << "seed " << seed;
    }
}

TEST(Convert, BlackAndWhiteIsExactInEveryRenderingAtEveryThreshold) {
    for (unsigned seed = 0; seed < 3 * Scene::kinds; seed++) {
        Scene scene(seed);
        const u8 thresholds[] = {1, 255, scene.style.threshold};
        scene.style.threshold = thresholds[seed / Scene::kinds];

        Bytes wanted(scene.glass.size);
        for (unsigned i = 0; i < scene.width * scene.height; i++) {
            const unsigned x = i % scene.width, y = i / scene.width;
            const unsigned kind = (seed / 7 + x / 8 + y / 8) % 3;
            const bool white = kind == 2 ? scene.below(2) : kind;
            scene.set(x, y, white ? ~0U : 0);
            reference::put(scene.glass, wanted.data(), scene.style.rotation, x, y,
                           white == scene.style.invert);
        }
        ASSERT_EQ(scene.converted(Bytes(scene.glass.size), everything), wanted) << "seed " << seed;
    }
}

// One grey pixel keeps auto from taking its short way for black and white.
TEST(Convert, BlackAndWhiteIsExactBesideOtherPixels) {
    std::minstd_rand random;
    const glcd_geometry glass = glcd_geometry_of(64, 48, GLCD_ROWS_MSB);
    for (unsigned round = 0; round < 300; round++) {
        const unsigned grain = 1 + round % 9, share = 1 + random() % 7;
        const u8 thresholds[] = {1, 128, 255};
        Bytes squares(64 * 48), pixels(64 * 48);
        std::ranges::generate(squares, [&] { return random() % 8 < share ? 255 : 0; });
        for (unsigned i = 0; i < pixels.size(); i++)
            pixels[i] = squares[i / 64 / grain * 64 + i % 64 / grain];
        pixels[0] = 128;

        const Bytes image =
            KeptImage(glass).update({pixels.data(), 64, GLCD_R8, 0, 0},
                                    {GLCD_RENDER_AUTO, thresholds[round / 9 % 3], false, 0});
        for (unsigned i = 1; i < pixels.size(); i++)
            ASSERT_EQ(glcd_image_dot(&glass, image.data(), i % 64, i / 64), !pixels[i])
                << "round " << round << ", pixel " << i;
    }
}

TEST(Convert, RotationIsClockwise) {
    const glcd_geometry glass = glcd_geometry_of(16, 8, GLCD_ROWS_MSB);
    const unsigned corners[4][2] = {{0, 0}, {15, 0}, {15, 7}, {0, 7}};
    Bytes pixels(16 * 8, 0xff), image(glass.size);
    pixels[0] = 0;

    for (unsigned turns = 0; turns < 4; turns++) {
        const glcd_source source{pixels.data(), turns % 2 ? 8U : 16U, GLCD_R8, 0, 0};
        const glcd_style style{GLCD_RENDER_THRESHOLD, 128, false, turns * 90};
        convert_with(glcd_convert, glass, image.data(), source, style);
        EXPECT_TRUE(glcd_image_dot(&glass, image.data(), corners[turns][0], corners[turns][1]));
    }
}

// Renders one tile, and returns its rows with the top one in the lowest byte.
u64 render(const void *pixels, glcd_format format, glcd_rendering rendering, u8 threshold = 128) {
    const glcd_geometry glass = glcd_geometry_of(8, 8, GLCD_ROWS_LSB);
    const glcd_source source{pixels, reference::bits_per_pixel(format), format, 0, 0};
    const glcd_style style{rendering, threshold, false, 0};
    u64 dots = 0;
    convert_with(glcd_convert, glass, reinterpret_cast<u8 *>(&dots), source, style);
    return dots;
}

// Bit n of the shape says whether pixel n of the tile is ink.
u64 render_text(u64 shape, u32 ink, u32 ground, glcd_format format) {
    u32 deep[64];
    u16 shallow[64];
    for (unsigned i = 0; i < 64; i++) {
        deep[i] = shape >> i & 1 ? ink : ground;
        shallow[i] = (deep[i] >> 8 & 0xf800) | (deep[i] >> 5 & 0x07e0) | (deep[i] >> 3 & 0x001f);
    }
    if (format == GLCD_RGB565)
        return render(shallow, format, GLCD_RENDER_ADAPTIVE);
    return render(deep, format, GLCD_RENDER_ADAPTIVE);
}

TEST(Convert, ConsoleTextKeepsItsShapeAndBlankCellsMatchItsGround) {
    const u32 vga[16] = {0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa,
                         0x00aaaa, 0xaaaaaa, 0x555555, 0xff5555, 0x55ff55, 0xffff55,
                         0x5555ff, 0xff55ff, 0x55ffff, 0xffffff};
    enum { black, red, green, brown, blue, magenta, cyan, white, bright };
    struct Pair {
        int ink, ground;
        bool dark_ink;
    };
    std::vector<Pair> pairs = {{black, green, true}, {black, cyan, true}};
    for (int ink = 1; ink < 16; ink++)
        pairs.push_back({ink, black, false});
    for (const int ground : {magenta, brown})
        pairs.push_back({white, ground, false});
    for (const int light : {+white, white + bright}) {
        for (const int colour : {red, blue}) {
            pairs.push_back({light, colour, false});
            pairs.push_back({colour, light, true});
        }
    }

    // A space, or the empty half of an 8x16 glyph; then single dots, a letter and a near block.
    for (const u64 shape : {0ULL, 1ULL, 1ULL << 52, 0x0042427e42422418ULL, ~0ULL >> 1})
        for (const glcd_format format : {GLCD_XRGB8888, GLCD_RGB565})
            for (const Pair &pair : pairs)
                EXPECT_EQ(render_text(shape, vga[pair.ink], vga[pair.ground], format),
                          pair.dark_ink ? shape : ~shape)
                    << "colour " << pair.ink << " on " << pair.ground << ", format " << format;
}

TEST(Convert, AdaptiveTakesAContrastOfSixteenForAShape) {
    Bytes tile(64, 200);
    tile[9] = 185;
    EXPECT_EQ(render(tile.data(), GLCD_R8, GLCD_RENDER_ADAPTIVE), 0U);
    tile[9] = 184;
    EXPECT_EQ(render(tile.data(), GLCD_R8, GLCD_RENDER_ADAPTIVE), 1U << 9);
}

TEST(Convert, FlatGreyIsCutAtTheThreshold) {
    for (unsigned grey = 1; grey < 255; grey++) {
        const Bytes tile(64 * 4, grey);
        for (const glcd_rendering rendering :
             {GLCD_RENDER_AUTO, GLCD_RENDER_ADAPTIVE, GLCD_RENDER_THRESHOLD}) {
            ASSERT_EQ(render(tile.data(), GLCD_XRGB8888, rendering, grey), 0U);
            ASSERT_EQ(render(tile.data(), GLCD_XRGB8888, rendering, grey + 1), ~0ULL);
        }
    }
}

TEST(Convert, PublicLumaIsTheOneThatIsCut) {
    std::minstd_rand random;
    for (int i = 0; i < 1000; i++) {
        const u32 colour = random();
        const std::vector<u32> tile(64, colour);
        const u8 luma = glcd_luma(colour >> 16, colour >> 8, colour);
        if (luma == 0 || luma == 255)
            continue;
        ASSERT_EQ(render(tile.data(), GLCD_XRGB8888, GLCD_RENDER_THRESHOLD, luma), 0U);
        ASSERT_EQ(render(tile.data(), GLCD_XRGB8888, GLCD_RENDER_THRESHOLD, luma + 1), ~0ULL);
    }
}

TEST(Convert, OrderedDitherClearsDotsInProportionToTheGrey) {
    for (int grey = 0; grey < 256; grey++) {
        const Bytes tile(64, grey);
        ASSERT_EQ(__builtin_popcountll(~render(tile.data(), GLCD_R8, GLCD_RENDER_ORDERED)),
                  (grey + 2) / 4);
    }
}

} // namespace
