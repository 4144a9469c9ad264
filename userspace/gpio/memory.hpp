// SPDX-License-Identifier: GPL-2.0-only
// A controller's RAM as a row of bytes, whichever the controller.
#pragma once

#include "gpio/session.hpp"

namespace glcdctl {

// A KS0108's address is 64 times the page, plus the column.
void write_memory(Session &session, unsigned chip, unsigned address, const std::vector<u8> &bytes);
std::vector<u8> read_memory(Session &session, unsigned chip, unsigned address, unsigned count);

// Bare data reads, of whatever the controller has ready.
std::vector<u8> fetch_bytes(Session &session, unsigned chip, unsigned count);

} // namespace glcdctl
