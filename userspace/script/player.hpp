// SPDX-License-Identifier: GPL-2.0-only
// Carries out a script's statements on the bus.
#pragma once

#include "gpio/session.hpp"
#include "script/script.hpp"

namespace glcdctl {

class Player {
public:
    Player(Session &session, std::string script_name)
        : session_(session), name_(std::move(script_name)) {}

    // Returns what was read.
    std::vector<u8> play(const Statement &statement);

private:
    std::vector<u8> perform(const Statement &statement);
    void command(const Statement &statement);
    void data(unsigned chips, const std::vector<u8> &bytes);
    void read_screen(const Statement &statement, u8 code);

    Session &session_;
    std::string name_;
    u8 lc7981_register_ = LC7981_WRITE;
};

} // namespace glcdctl
