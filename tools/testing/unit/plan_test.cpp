// SPDX-License-Identifier: GPL-2.0-only
// The planners against searches that try every plan, and their prices against the bus.
#include "rig.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <span>

extern "C" {
#include "core/plan/plan.h"
}

namespace {

constexpr u64 impossible = ~0ULL >> 2;

u64 price_of_run(const glcd_run_costs &costs, unsigned length) {
    return length == 1 ? costs.single : costs.opening + u64{length} * costs.byte;
}

// Every way to cover the changed bytes from `at` on with runs, be they touching or idle.
u64 search_runs(unsigned changed, unsigned at, unsigned size, const glcd_run_costs &costs) {
    if (!(changed >> at))
        return 0;
    u64 best = changed >> at & 1 ? impossible : search_runs(changed, at + 1, size, costs);
    for (unsigned end = at + 1; end <= size; end++)
        best =
            std::min(best, price_of_run(costs, end - at) + search_runs(changed, end, size, costs));
    return best;
}

TEST(PlanRuns, MatchesAnExhaustiveSearch) {
    constexpr unsigned size = 9;
    Dice dice(1);
    for (unsigned round = 0; round < 16 << size; round++) {
        const unsigned changed = round % (1 << size);
        // Prices shaped as the T6963C's, or with no quick commands as the LC7981's.
        const unsigned byte = 1 + dice.below(12), quick = dice.below(2) ? byte : 0;
        const unsigned address = 2 * quick + 1 + dice.below(dice.one_in(2) ? 8 : 80);
        const glcd_run_costs costs{address + byte + quick, address + 2 * quick, byte};

        const u8 held[size] = {};
        u8 wanted[size];
        for (unsigned at = 0; at < size; at++)
            wanted[at] = changed >> at & 1;
        // In two pieces, as the rows of a picture come.
        const unsigned cut = 1 + dice.below(size - 1);
        glcd_run room[(size + 1) / 2];
        glcd_runs runs{room, 0};
        glcd_add_changes(&runs, 0, held, wanted, cut);
        glcd_add_changes(&runs, cut, held + cut, wanted + cut, size - cut);
        const u64 claimed = glcd_plan_runs(&runs, &costs);

        u64 paid = 0;
        unsigned sent = 0;
        for (const glcd_run &run : std::span(room, runs.count)) {
            paid += price_of_run(costs, run.end - run.start);
            sent |= (1U << run.end) - (1U << run.start);
        }
        ASSERT_EQ(changed & ~sent, 0U) << "round " << round;
        ASSERT_EQ(paid, claimed) << "round " << round;
        ASSERT_EQ(paid, search_runs(changed, 0, size, costs)) << "round " << round;
    }
}

TEST(PlanRuns, APanelHasRoomForTheMostRunsThereCanBe) {
    for (const Build &build : modules()) {
        if (build.controller == LCDSIM_KS0108)
            continue;
        Rig rig(build);
        ASSERT_EQ(rig.start(), 0);
        const unsigned size = rig.panel.config.geometry.size;
        const std::vector<u8> held(rig.panel.held, rig.panel.held + size);
        std::vector<u8> wanted = held;
        for (unsigned at = 0; at < size; at += 2)
            wanted[at] ^= 1;

        glcd_runs runs{rig.panel.runs, 0};
        glcd_add_changes(&runs, 0, held.data(), wanted.data(), size);
        EXPECT_EQ(runs.count, size / 2) << build;
        // The image that the panel remembers lies right after the runs.
        EXPECT_TRUE(std::equal(held.begin(), held.end(), rig.panel.held)) << build;
    }
}

// A few neighbouring columns that may have changed; they can span the end of a page.
struct PageCase {
    static constexpr unsigned stride = GLCD_MAX_CHIPS * GLCD_PAGE_COLUMNS;

    std::vector<u8> held = std::vector<u8>(stride * GLCD_PAGE_COUNT), wanted = held;
    std::vector<unsigned> places; // of the first chip's byte at each of them
    glcd_page_job job;
    unsigned changed_pages = 0;

    explicit PageCase(Dice &dice)
        : job{held.data(),        wanted.data(),     stride, 1 + dice.below(GLCD_MAX_CHIPS),
              1 + dice.below(40), 1 + dice.below(10)} {
        const unsigned first = dice.one_in(2) ? 61 : dice.below(56), page = dice.below(4);
        const unsigned next_page = page + 1 + dice.below(3);
        for (unsigned n = first; n < first + (job.chips < 3 ? 7 : 8 - job.chips); n++) {
            places.push_back((n < 64 ? page : next_page) * stride + n % 64);
            for (unsigned chip = 0; chip < job.chips; chip++) {
                const unsigned at = places.back() + chip * 64;
                wanted[at] = dice.below(3);
                held[at] = dice.one_in(3) ? 9 : wanted[at];
                changed_pages |= (held[at] != wanted[at]) << at / stride;
            }
        }
        std::erase_if(places, [&](unsigned at) { return !(changed_pages >> at / stride & 1); });
        for (const unsigned at : places)
            for (unsigned chips = 0; chips < 1U << job.chips; chips++)
                prices_.push_back(price_of_writing(at, chips));
    }

    u64 price_of_pages() const { return __builtin_popcount(changed_pages) * job.command_cost; }

    // Every choice of chips at every column, where `ready` have their counters at this one.
    u64 search(unsigned column, unsigned ready) const {
        if (column == places.size())
            return 0;
        u64 best = impossible;
        for (unsigned chips = 0; chips < 1U << job.chips; chips++) {
            const u64 writing = prices_[column << job.chips | chips];
            if (writing != impossible)
                best = std::min(best, writing + (chips & ~ready ? job.command_cost : 0) +
                                          search(column + 1, chips));
        }
        return best;
    }

    u64 price_of_writing(unsigned at, unsigned chips) const {
        std::set<u8> bytes;
        for (unsigned chip = 0; chip < job.chips; chip++, at += 64) {
            if (chips >> chip & 1)
                bytes.insert(wanted[at]);
            else if (held[at] != wanted[at])
                return impossible;
        }
        return bytes.size() * job.data_cost;
    }

private:
    std::vector<u64> prices_;
};

TEST(PlanPages, MatchesAnExhaustiveSearch) {
    Dice dice(2);
    for (unsigned round = 0; round < 1500; round++) {
        const PageCase each(dice);
        glcd_page_plan plan;
        const u64 claimed = glcd_plan_pages(&plan, &each.job);
        ASSERT_EQ(claimed, each.price_of_pages() + each.search(0, 0)) << "round " << round;

        u64 paid = each.price_of_pages();
        unsigned ready = 0;
        for (const unsigned at : each.places) {
            const u8 step = plan.steps[at / PageCase::stride * 64 + at % PageCase::stride];
            const unsigned chips = step & GLCD_STEP_CHIPS;
            ASSERT_TRUE((step & GLCD_STEP_SEEK) || !(chips & ~ready)) << "round " << round;
            paid += each.price_of_writing(at, chips);
            paid += step & GLCD_STEP_SEEK ? each.job.command_cost : 0;
            ready = chips;
        }
        ASSERT_EQ(paid, claimed) << "round " << round;
    }
}

// The bus time that flipping these bytes of the picture calls for, a slept wait counting half.
u64 time_to_flip(Rig &rig, const std::vector<unsigned> &bytes) {
    const u64 before = rig.panel.bus.counters.required_ns;
    const unsigned addresses = rig.sim->latches.hazards;
    for (const unsigned at : bytes)
        rig.picture.bits[at] ^= 0xff;
    EXPECT_EQ(rig.update(), 0);
    return rig.panel.bus.counters.required_ns - before -
           (rig.sim->latches.hazards - addresses) * rig.panel.bus.timing.command_wait_ns / 2;
}

TEST(PlanPrices, AGapIsBridgedJustWhenThatIsQuickerOnTheBus) {
    for (const auto controller : {LCDSIM_T6963C, LCDSIM_LC7981}) {
        Rig rig({controller, 64, 16});
        // So rarely that it only makes the model count a T6963C's slow commands.
        rig.set(LCDSIM_SCAN_LOSS, ~0U);
        ASSERT_EQ(rig.start(), 0);
        const u64 apart = 2 * time_to_flip(rig, {0, 1});

        std::vector<unsigned> whole{0, 1, 2, 3};
        for (unsigned second = 3; second < 40; second++) {
            whole.push_back(second + 1);
            const u64 best = std::min(apart, time_to_flip(rig, whole));
            // The planner also prices the rests between strobes, which are not counted here.
            EXPECT_NEAR(time_to_flip(rig, {0, 1, second, second + 1}), best, 1700)
                << rig.build << ", at " << second;
        }
    }
}

TEST(PlanPrices, KS0108sThatWantTheSameBytesAreWrittenTogether) {
    Rig rig({LCDSIM_KS0108, 192, 64});
    ASSERT_EQ(rig.start(), 0);
    rig.act(LCDSIM_CLEAR);
    std::ranges::fill(rig.picture.bits, 0);
    ASSERT_EQ(rig.update(), 0);
    EXPECT_EQ(rig.glass(), rig.picture);
    EXPECT_LE(rig.count(LCDSIM_WRITE_CYCLES), 512U + 8 + 1);
}

} // namespace
