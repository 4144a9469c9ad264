// SPDX-License-Identifier: GPL-2.0-only
// Terminals that are lent to a program with a font of its own, such as cava. Many such programs do
// not put the old font back, so a loan ends with the program.
#pragma once

#include "console/programs.hpp"
#include "console/terminal.hpp"

#include <map>

namespace glcdctl {

class FontLoans {
public:
    // Lends the terminal, which has just been found with `font`, if a program runs on it.
    bool begin(unsigned terminal, const Font &font);
    // Returns false, and ends the loan, if the program has ended or has been suspended.
    bool renew(unsigned terminal);
    void end(unsigned terminal) { loans_.erase(terminal); }

    // The program's font, or null if the terminal is not lent.
    Font *font_of(unsigned terminal);
    bool any() const { return !loans_.empty(); }
    // Whether renew() is due for some terminal. This is cheap enough to ask often.
    bool any_due() const;

private:
    struct Loan {
        TerminalProgram program;
        Font font;
    };

    std::map<unsigned, Loan> loans_;
};

} // namespace glcdctl
