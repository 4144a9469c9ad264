// SPDX-License-Identifier: GPL-2.0-only
// paths NAME: holds this build's two paths of the conversion against the reference. Prints TAP.
#include "testing/unit/convert_scene.hpp"

#include <cstdio>

namespace {

bool matches(Path path, unsigned seed) {
    Scene scene(seed);
    const Bytes before = scene.random_image();
    const glcd_rect damage = seed < Scene::kinds ? everything : scene.rectangle();
    if (seed >= 2 * Scene::kinds)
        return scene.follows_changes(6, path);
    return scene.converted(before, damage, path) == scene.expected(before, damage);
}

// Beside a long line on a dark page, every cell of a vector casts the greatest vote.
bool counts_full_votes(Path path) {
    const glcd_geometry glass = glcd_geometry_of(192, 32, GLCD_PAGES);
    std::vector<u32> pixels(192 * 32, 0x303030);
    std::fill_n(&pixels[192 * 10], 192, 0xffffff);
    const glcd_source source{pixels.data(), 4 * 192, GLCD_XRGB8888, 0, 0};
    const glcd_style style{GLCD_RENDER_AUTO, 128, false, 0};
    for (unsigned y = 24; y < 32; y++)
        std::fill_n(&pixels[192 * y + 184], 8, 0x2060c0);

    Bytes expected(glass.size);
    reference::convert(glass, expected.data(), source, style, everything);
    return KeptImage(glass, path).update(source, style) == expected;
}

bool report(int number, const char *build, const char *name, Path path) {
    unsigned seed = 0;
    while (seed < 3 * Scene::kinds && matches(path, seed))
        seed++;

    const bool passed = seed == 3 * Scene::kinds && counts_full_votes(path);
    if (seed < 3 * Scene::kinds)
        std::printf("# seed %u differs\n", seed);
    std::printf("%s %d %s: the %s path gives the reference's dots\n", passed ? "ok" : "not ok",
                number, build, name);
    return passed;
}

} // namespace

int main(int argc, char **argv) {
    if (argc != 2)
        return 2;

    std::puts("1..2");
    const bool fastest = report(1, argv[1], "fastest", glcd_convert);
    const bool portable = report(2, argv[1], "portable", glcd_convert_portable);
    return fastest && portable ? 0 : 1;
}
