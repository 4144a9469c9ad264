// SPDX-License-Identifier: GPL-2.0-only
// A GPIO chip, the same through libgpiod 1.6 and 2.x.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace glcdctl {

// Lines that were requested together, and are freed with it. Bit n of a value is the physical level
// of the nth. Failures are a negative errno, since these are called from core's C.
class GpioLines {
public:
    virtual ~GpioLines() = default;

    virtual int set(unsigned levels, unsigned changed) = 0;
    virtual int get() = 0;
    virtual int make_outputs(unsigned levels) = 0;
    virtual int make_inputs() = 0;
};

class GpioChip {
public:
    virtual ~GpioChip() = default;

    virtual std::string label() const = 0;
    virtual unsigned line_count() const = 0;
    // Who holds a line, if anyone does; the name may be empty.
    virtual std::optional<std::string> user(unsigned offset) const = 0;
    // Outputs at these levels, or inputs without them. Gives null and sets errno on failure.
    virtual std::unique_ptr<GpioLines> request(const std::vector<unsigned> &offsets,
                                               std::optional<unsigned> levels) = 0;

    // The clock by which its lines are timed, in nanoseconds.
    virtual std::uint64_t now();
    virtual void wait(std::uint64_t since, std::uint32_t ns);
};

// Defined once for each libgpiod. Gives null and sets errno on failure.
std::unique_ptr<GpioChip> open_gpio_device(const std::string &path);

// By label, device name or path. With no name, the chip of a Raspberry Pi's header.
std::unique_ptr<GpioChip> find_gpio_chip(const std::string &name);

// Whether writes to the chip can queue up, and arrive together.
bool posts_writes(const GpioChip &chip);

} // namespace glcdctl
