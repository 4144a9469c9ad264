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

bool report(int number, const char *build, const char *name, Path path) {
    unsigned seed = 0;
    while (seed < 3 * Scene::kinds && matches(path, seed))
        seed++;

    const bool passed = seed == 3 * Scene::kinds;
    if (!passed)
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
