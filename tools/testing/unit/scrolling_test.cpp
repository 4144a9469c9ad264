// SPDX-License-Identifier: GPL-2.0-only
// Scrolling in hardware, and the RAM that it moves through.
#include "rig.hpp"

#include <gtest/gtest.h>

#include <algorithm>

extern "C" {
#include "core/plan/scratch.h"
}

namespace {

// Scrolls far enough each way to pass the end of the RAM several times.
void scroll_both_ways(Rig &rig, bool scramble) {
    ASSERT_EQ(rig.start(), 0);
    for (const int rows : {8, -8, 3, -5}) {
        for (unsigned step = 0; step < 36; step++) {
            if (scramble && step % 6 == 0)
                rig.act(LCDSIM_SCRAMBLE_HIDDEN);
            rig.picture.scroll(rows, rig.dice);
            ASSERT_EQ(rig.update(), 0);
            ASSERT_EQ(rig.glass(), rig.picture) << "by " << rows << ", step " << step;
        }
    }
    EXPECT_EQ(rig.violations(), "");
}

TEST(Scrolling, StaysInsideTheRamAndTrustsOnlyTheWindow) {
    for (const Build &build : modules()) {
        SCOPED_TRACE(build);
        Rig rig(build);
        scroll_both_ways(rig, true);
        EXPECT_GT(rig.panel.counters.scrolls, 120U);
        EXPECT_LT(rig.count(LCDSIM_HIGHEST_ADDRESS), rig.sim->config.ram_size);
        // The LC7981's start address moves in two writes, a few microseconds apart.
        const u64 allowed = build.controller == LCDSIM_LC7981 ? 12000 : 0;
        EXPECT_LE(rig.count(LCDSIM_NOISE_NS), allowed * rig.panel.counters.scrolls);
    }
}

TEST(Scrolling, KeepsToTheRamSizeThatItIsTold) {
    for (const auto controller : {LCDSIM_T6963C, LCDSIM_LC7981}) {
        for (const unsigned ram : {512, 519, 520, 600, 1000}) {
            Rig rig({.controller = controller, .width = 64, .height = 64, .ram_told = ram});
            scroll_both_ways(rig, false);
            EXPECT_LT(rig.count(LCDSIM_HIGHEST_ADDRESS), ram) << rig.build;
        }
    }
}

TEST(Scrolling, WorksInASmallerRamThatMirrors) {
    const Build builds[] = {
        {.controller = LCDSIM_T6963C, .width = 128, .height = 64, .ram_fitted = 1024},
        {.controller = LCDSIM_T6963C, .width = 240, .height = 64, .ram_fitted = 2048},
        {.controller = LCDSIM_LC7981, .width = 192, .height = 128, .ram_fitted = 4096}};
    for (Build build : builds) {
        build.ram_told = 8192;
        build.ram_mirrors = true;
        SCOPED_TRACE(build);
        Rig rig(build);
        scroll_both_ways(rig, true);
        EXPECT_GT(rig.count(LCDSIM_HIGHEST_ADDRESS), build.ram_fitted);
    }
}

TEST(Scrolling, SavesMostWritesAndCanBeSwitchedOff) {
    for (const Build &build : modules()) {
        u64 writes[2] = {};
        for (const auto scrolling : {GLCD_SCROLL_HARDWARE, GLCD_SCROLL_REDRAW}) {
            Rig rig(build);
            rig.configure(GLCD_SCROLLING, scrolling);
            ASSERT_EQ(rig.start(), 0);
            rig.act(LCDSIM_CLEAR);
            rig.picture.scroll(8, rig.dice);
            ASSERT_EQ(rig.update(), 0);
            EXPECT_EQ(rig.glass(), rig.picture) << build;
            EXPECT_EQ(rig.count(LCDSIM_VIEW_CHANGES) > 0, scrolling == GLCD_SCROLL_HARDWARE);
            writes[scrolling] = rig.count(LCDSIM_WRITE_CYCLES);
        }
        EXPECT_LT(writes[GLCD_SCROLL_HARDWARE] * 7, writes[GLCD_SCROLL_REDRAW]) << build;
    }
}

TEST(Scrolling, IsUsedOnlyWhereItIsCheaper) {
    for (const Build &build : modules()) {
        Rig rig(build);
        std::ranges::fill(rig.picture.bits, 0);
        for (unsigned y = 20; y < 24; y++)
            rig.picture.set(40, y, true);
        ASSERT_EQ(rig.start(), 0);
        rig.picture.set(40, 20, false);
        rig.picture.set(40, 24, true);
        ASSERT_EQ(rig.update(), 0);
        EXPECT_EQ(rig.panel.counters.scrolls, 0U) << build;
    }
}

TEST(Scrolling, OtherMakersPanelsKeepToTheLeastRamThatTheyCanHave) {
    for (const Build &build : generic_panels()) {
        if (build.width * build.height > 160 * 160 || build.height < 64 || build.selects_high)
            continue;
        SCOPED_TRACE(build);
        Rig rig(build);
        scroll_both_ways(rig, false);
    }
}

TEST(Scrolling, EachHalfOfADualScanAndEachRowOfChipsGetsOnlyItsNewRows) {
    const Build builds[] = {
        {.controller = LCDSIM_T6963C, .width = 160, .height = 160, .dual_scan = true},
        {.controller = LCDSIM_KS0108, .width = 128, .height = 128},
        {.controller = LCDSIM_KS0108, .width = 128, .height = 128, .coded_selects = true},
        {.controller = LCDSIM_KS0108, .width = 256, .height = 64},
        {.controller = LCDSIM_KS0108, .width = 128, .height = 64, .coded_selects = true}};
    for (const Build &build : builds) {
        Rig rig(build);
        ASSERT_EQ(rig.start(), 0);
        const unsigned new_bytes = build.width * (build.height > 64 ? 2 : 1);
        for (const int rows : {8, 8, -8}) {
            rig.act(LCDSIM_CLEAR);
            rig.picture.scroll(rows, rig.dice);
            ASSERT_EQ(rig.update(), 0);
            EXPECT_EQ(rig.glass(), rig.picture) << build;
            EXPECT_LE(rig.count(LCDSIM_WRITE_CYCLES), new_bytes + 20) << build;
        }
    }
}

Build readable(lcdsim_controller controller, bool dual_scan, unsigned fitted, bool mirrors) {
    Build build = Build{controller, 64, 32}.wired(LCDSIM_DIRECT, GLCD_POLL_COMMANDS);
    build.pin_ns = 3000;
    build.dual_scan = dual_scan;
    build.ram_fitted = fitted;
    build.ram_mirrors = mirrors;
    return build;
}

// A stale hash would spoil no picture, but scrolls would be missed.
TEST(Scrolling, TheRowHashesFollowThePicture) {
    for (const bool dual_scan : {false, true}) {
        Rig rig(readable(LCDSIM_T6963C, dual_scan, 8192, false));
        const glcd_geometry &geometry = rig.panel.config.geometry;
        ASSERT_EQ(rig.start(), 0);
        for (unsigned step = 0; step < 200; step++) {
            if (step % 20) {
                rig.picture.change(rig.dice);
                ASSERT_EQ(rig.update(), 0);
            } else {
                // The scrub finds the new picture in the RAM already, and sends nothing.
                rig.act(LCDSIM_CORRUPT);
                rig.picture = rig.glass();
                ASSERT_EQ(rig.scrub(), 0);
            }
            for (unsigned y = 0; y < geometry.height; y++)
                ASSERT_EQ(
                    rig.panel.scratch->hashes.wanted[y],
                    glcd_hash_row(&rig.picture.bits[size_t{y} * geometry.stride], geometry.stride))
                    << rig.build << ", step " << step << ", row " << y;
        }
    }
}

TEST(Ram, IsMeasuredWhereTheBusCanBeRead) {
    for (const auto &[controller, dual_scan] :
         {std::pair{LCDSIM_T6963C, false}, {LCDSIM_T6963C, true}, {LCDSIM_LC7981, false}}) {
        for (const unsigned fitted : {dual_scan ? 4096U : 2048U, 8192U, 32768U, 65536U}) {
            for (const bool mirrors : {false, true}) {
                Rig rig(readable(controller, dual_scan, fitted, mirrors));
                ASSERT_EQ(rig.start(), 0);
                EXPECT_EQ(rig.panel.ram_size, fitted) << rig.build;
                // Down from the start of the RAM is a jump to its very end.
                for (unsigned step = 0; step < 4; step++) {
                    rig.picture.scroll(-2, rig.dice);
                    ASSERT_EQ(rig.update(), 0);
                    ASSERT_EQ(rig.glass(), rig.picture) << rig.build;
                }
                EXPECT_GT(rig.panel.origin, 0U) << rig.build;
                EXPECT_EQ(rig.violations(), "") << rig.build;
            }
        }
    }
}

TEST(Ram, ASizeThatIsGivenIsNeitherPassedNorBelievedAgainstTheMeasurement) {
    for (const auto &[told, fitted] : {std::pair{3000U, 8192U}, {8192, 4096}}) {
        Build build = readable(LCDSIM_T6963C, false, fitted, false);
        build.ram_told = told;
        Rig rig(build);
        ASSERT_EQ(rig.start(), 0);
        EXPECT_EQ(rig.panel.ram_size, std::min(told, fitted));
        EXPECT_LT(rig.count(LCDSIM_HIGHEST_ADDRESS), told);
    }
}

} // namespace
