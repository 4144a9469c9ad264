// SPDX-License-Identifier: GPL-2.0-only
// A chip model as a GPIO chip, on a virtual clock. Its lines are numbered as the model's signals.
#pragma once

#include "gpio/chip.hpp"
#include "sim/lcdsim.h"

#include <algorithm>
#include <cerrno>

namespace glcdctl {

struct Model {
    lcdsim sim{};
    std::uint64_t time = 0;
    std::string label = "model";
    bool reversed = false; // the data lines

    // No call is instant, but each is faster than on any Pi, so that no wait can be missing.
    std::uint64_t tick() { return time += 10; }
    void turn(lcdsim_knob knob, unsigned value) { lcdsim_set_knob(&sim, tick(), knob, value); }
};

class ModelLines : public GpioLines {
public:
    // The lines of a request are neighbours.
    ModelLines(Model &model, unsigned first, unsigned count)
        : model_(model), first_(first), mask_(((1U << count) - 1) << first) {}

    int set(unsigned levels, unsigned changed) override {
        return result(
            lcdsim_set_lines(&model_.sim, model_.tick(), outward(changed), outward(levels)));
    }

    int get() override {
        unsigned levels = 0;
        const bool done = lcdsim_get_lines(&model_.sim, model_.tick(), mask_, &levels);
        return done ? static_cast<int>(wired(levels >> first_)) : -EIO;
    }

    int make_outputs(unsigned levels) override {
        return result(lcdsim_direction(&model_.sim, model_.tick(), mask_, true, outward(levels)));
    }

    int make_inputs() override {
        return result(lcdsim_direction(&model_.sim, model_.tick(), mask_, false, 0));
    }

private:
    unsigned outward(unsigned bits) const { return wired(bits) << first_; }

    unsigned wired(unsigned bits) const {
        if (!model_.reversed || mask_ != LCDSIM_DATA_LINES)
            return bits;
        unsigned turned = 0;
        for (unsigned bit = 0; bit < 8; ++bit)
            turned |= (bits >> bit & 1) << (7 - bit);
        return turned;
    }

    static int result(bool done) { return done ? 0 : -EIO; }

    Model &model_;
    unsigned first_;
    unsigned mask_;
};

class ModelChip : public GpioChip {
public:
    explicit ModelChip(Model &model) : model_(model) {}

    std::string label() const override { return model_.label; }
    unsigned line_count() const override { return LCDSIM_SIGNALS; }
    std::optional<std::string> user(unsigned /*offset*/) const override { return std::nullopt; }

    std::unique_ptr<GpioLines> request(const std::vector<unsigned> &offsets,
                                       std::optional<unsigned> levels) override {
        auto lines = std::make_unique<ModelLines>(model_, offsets.front(), offsets.size());
        errno = -(levels ? lines->make_outputs(*levels) : lines->make_inputs());
        if (errno)
            return nullptr;
        return lines;
    }

    std::uint64_t now() override { return model_.time; }
    void wait(std::uint64_t since, std::uint32_t ns) override {
        model_.time = std::max(model_.time, since + ns);
    }

private:
    Model &model_;
};

} // namespace glcdctl
