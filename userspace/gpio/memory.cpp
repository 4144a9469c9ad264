// SPDX-License-Identifier: GPL-2.0-only
#include "gpio/memory.hpp"

#include <algorithm>

namespace glcdctl {

void write_memory(Session &session, unsigned chip, unsigned address, const std::vector<u8> &bytes) {
    const glcd_controller *controller = session.wiring().module.controller;
    glcd_bus *bus = session.bus();
    if (controller == &glcd_t6963c)
        return glcd_t6963c_write_ram(bus, address, bytes.data(), bytes.size());
    if (controller == &glcd_lc7981)
        return glcd_lc7981_write_ram(bus, address, bytes.data(), bytes.size());

    for (std::size_t i = 0; i < bytes.size(); ++i, ++address) {
        const unsigned column = address % KS0108_COLUMNS;
        if (!i || !column) {
            glcd_ks0108_instruction(bus, BIT(chip), KS0108_SET_PAGE + address / KS0108_COLUMNS);
            glcd_ks0108_instruction(bus, BIT(chip), KS0108_SET_COLUMN + column);
        }
        glcd_ks0108_data(bus, BIT(chip), bytes[i]);
    }
}

std::vector<u8> read_memory(Session &session, unsigned chip, unsigned address, unsigned count) {
    const glcd_controller *controller = session.wiring().module.controller;
    glcd_bus *bus = session.bus();
    std::vector<u8> bytes(count);
    if (controller == &glcd_t6963c) {
        glcd_t6963c_read_ram(bus, address, bytes.data(), count);
    } else if (controller == &glcd_lc7981) {
        glcd_lc7981_read_ram(bus, address, bytes.data(), count);
    } else {
        for (unsigned done = 0; done < count;) {
            const unsigned column = (address + done) % KS0108_COLUMNS;
            const unsigned run = std::min(count - done, KS0108_COLUMNS - column);
            glcd_ks0108_read_ram(bus, chip, (address + done) / KS0108_COLUMNS, column, &bytes[done],
                                 run);
            done += run;
        }
    }
    return bytes;
}

std::vector<u8> fetch_bytes(Session &session, unsigned chip, unsigned count) {
    std::vector<u8> bytes(count);
    for (u8 &byte : bytes)
        byte = glcd_bus_read(session.bus(), chip, GLCD_PACE_DATA);
    return bytes;
}

} // namespace glcdctl
