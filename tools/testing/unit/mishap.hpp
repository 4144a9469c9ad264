// SPDX-License-Identifier: GPL-2.0-only
// The faults that a panel must get over, and what getting over them means.
#pragma once

#include "rig.hpp"

enum class Mishap {
    lost_byte,
    doubled_byte,
    scan_line_loss,
    stuck_writing,
    stuck_reading,
    reset,
    brown_out,
    corrupt_ram,
    unplugged_high,
    unplugged_low,
    forever_busy,
    pins_fail_once,
    pins_gone,
};

constexpr unsigned mishap_count = static_cast<unsigned>(Mishap::pins_gone) + 1;

const char *name_of(Mishap mishap);

// What a chip that has lost its place may make of a sound driver's bytes.
constexpr unsigned confusion =
    1 << LCDSIM_BAD_INSTRUCTION | 1 << LCDSIM_WRITE_BUSY | 1 << LCDSIM_READ_BUSY;

// One that strikes at a write cycle or a pin call does so at the nth from now, counting from 1.
void bring_about(Rig &rig, Mishap mishap, unsigned nth);

// Removes the cause, and does as the driver's worker does: a fresh start if the last call
// failed, else a scrub, twice at most. Returns what went wrong, or nothing.
std::string heal(Rig &rig, int last_result);
