// SPDX-License-Identifier: GPL-2.0-only
// Finds out what is wrong between the GPIOs and a module's RAM.
#pragma once

#include "gpio/session.hpp"

namespace glcdctl {

struct Problem {
    std::string fault; // a fixed word, for programs
    std::vector<std::string> lines;
    std::string message;
    std::string cure;
    // Other faults that would read just the same.
    std::vector<std::string> alternatives = {};
    // Two outputs would fight if the bus went on being used.
    bool harmful = false;

    bool operator==(const Problem &) const = default;
};

using Problems = std::vector<Problem>;

struct Diagnosis {
    std::vector<std::string> passed;
    Problems faults;
    std::vector<std::string> notes;
    std::optional<unsigned> ram_size;

    bool harmful() const;
};

// Reads the module only if the wiring is bidirectional. Leaves its RAM and registers in any state.
Diagnosis diagnose(Session &session);

// What a diagnosis of this wiring cannot see.
std::vector<std::string> blind_spots(const Wiring &wiring);

} // namespace glcdctl
