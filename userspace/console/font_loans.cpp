// SPDX-License-Identifier: GPL-2.0-only
#include "console/font_loans.hpp"

#include <algorithm>

namespace glcdctl {

bool FontLoans::begin(unsigned terminal, const Font &font) {
    const auto program = program_on(terminal);
    if (program)
        loans_[terminal] = {*program, font};
    return program.has_value();
}

bool FontLoans::renew(unsigned terminal) {
    TerminalProgram &program = loans_.at(terminal).program;
    if (program.still_runs())
        return true;

    // A program that was started again at once may have loaded its font already.
    if (const auto next = program_on(terminal); next && next->command == program.command) {
        program = *next;
        return true;
    }
    end(terminal);
    return false;
}

Font *FontLoans::font_of(unsigned terminal) {
    const auto loan = loans_.find(terminal);
    return loan == loans_.end() ? nullptr : &loan->second.font;
}

bool FontLoans::any_due() const {
    return std::ranges::any_of(loans_,
                               [](const auto &loan) { return !loan.second.program.still_runs(); });
}

} // namespace glcdctl
