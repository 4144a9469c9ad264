// SPDX-License-Identifier: GPL-2.0-only
#include "script/player.hpp"

#include "gpio/memory.hpp"

#include <bit>
#include <fmt/core.h>

namespace glcdctl {
namespace {

// A peek or a copy waits for the scan to come round to its line.
constexpr u32 frame_ns = 25'000'000;

} // namespace

std::vector<u8> Player::play(const Statement &statement) {
    std::vector<u8> reply = perform(statement);
    if (session_.bus()->error) {
        try {
            session_.park();
        } catch (const Error &error) {
            throw Error(error.code(), fmt::format("{}:{}: {}", name_, statement.line, error.what()),
                        error.cure());
        }
    }
    return reply;
}

std::vector<u8> Player::perform(const Statement &statement) {
    const unsigned chip = std::countr_zero(statement.chips);
    switch (statement.verb) {
    case Verb::Reset:
        glcd_bus_reset(session_.bus());
        break;
    case Verb::Init: {
        const std::vector<u8> clear(session_.panel().config.geometry.size);
        session_.bus()->error = glcd_panel_start(&session_.panel(), clear.data());
        if (!session_.bus()->error)
            session_.light();
        lc7981_register_ = LC7981_MODE;
        break;
    }
    case Verb::Wait:
        session_.park();
        pause_for(statement.number / 1e6);
        break;
    case Verb::Command:
        command(statement);
        break;
    case Verb::Data:
        data(statement.chips, statement.bytes);
        break;
    case Verb::Write: {
        std::vector<u8> bytes;
        for (unsigned i = 0; i < statement.count; ++i)
            bytes.insert(bytes.end(), statement.bytes.begin(), statement.bytes.end());
        for (unsigned each = 0; each < GLCD_MAX_CHIPS; ++each)
            if (statement.chips & BIT(each))
                write_memory(session_, each, statement.number, bytes);
        lc7981_register_ = LC7981_WRITE;
        break;
    }
    case Verb::Read:
        lc7981_register_ = LC7981_READ;
        return read_memory(session_, chip, statement.number, statement.count);
    case Verb::Fetch:
        return fetch_bytes(session_, chip, statement.count);
    case Verb::Status:
        return {glcd_bus_status(session_.bus(), chip)};
    case Verb::Peek:
        read_screen(statement, T6963C_SCREEN_PEEK);
        return fetch_bytes(session_, chip, 1);
    case Verb::Copy:
        read_screen(statement, T6963C_SCREEN_COPY);
        break;
    }
    return {};
}

void Player::command(const Statement &statement) {
    const glcd_controller *controller = session_.wiring().module.controller;
    if (controller == &glcd_t6963c) {
        data(statement.chips, statement.bytes);
        glcd_t6963c_command(session_.bus(), statement.number);
    } else if (controller == &glcd_lc7981) {
        lc7981_register_ = statement.number;
        if (statement.bytes.empty() || lc7981_register_ == LC7981_WRITE)
            glcd_lc7981_select(session_.bus(), lc7981_register_);
        data(statement.chips, statement.bytes);
    } else {
        glcd_ks0108_instruction(session_.bus(), statement.chips, statement.number);
    }
}

void Player::data(unsigned chips, const std::vector<u8> &bytes) {
    const glcd_controller *controller = session_.wiring().module.controller;
    glcd_bus *bus = session_.bus();
    for (const u8 byte : bytes) {
        if (controller == &glcd_t6963c) {
            glcd_t6963c_data(bus, byte);
        } else if (controller == &glcd_ks0108) {
            for (unsigned chip = 0; chip < GLCD_MAX_CHIPS; ++chip)
                if (chips & BIT(chip))
                    glcd_ks0108_data(bus, BIT(chip), byte);
        } else if (lc7981_register_ == LC7981_WRITE) {
            glcd_lc7981_data(bus, byte);
        } else {
            // core knows how long each register keeps the chip busy.
            glcd_lc7981_set(bus, lc7981_register_, byte);
        }
    }
}

void Player::read_screen(const Statement &statement, u8 code) {
    glcd_bus *bus = session_.bus();
    glcd_t6963c_set(bus, T6963C_ADDRESS_POINTER, statement.number);
    glcd_t6963c_command(bus, code);
    session_.pins().wait(bus->strobed_at, frame_ns);
    if (session_.wiring().bidirectional && (glcd_bus_status(bus, 0) & T6963C_STATUS_ERROR))
        throw Error(Exit::Fault,
                    fmt::format("{}:{}: the controller refuses to {} at {:#06x}", name_,
                                statement.line, code == T6963C_SCREEN_PEEK ? "peek" : "copy",
                                statement.number),
                    "The address must be in the graphic area, and a copy does not work in the "
                    "attribute mode.");
}

} // namespace glcdctl
