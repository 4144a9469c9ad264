// SPDX-License-Identifier: GPL-2.0-only
// Who is at work on the terminals. The kernel does not tell who has loaded a font, so this is read
// from /proc.
#pragma once

#include <optional>
#include <string>

namespace glcdctl {

// Whether console-setup, or any setfont of root's, is running now.
bool console_setup_runs();

// A program that runs in a terminal's foreground, or that has the terminal as its standard output
// from elsewhere.
struct TerminalProgram {
    unsigned terminal = 0;
    std::string folder;  // in /proc
    std::string command; // with its arguments

    bool still_runs() const;
};

// Of several, the one that started the others. A shell script counts only if it is running no other
// program, and a login or a shell's prompt does not count.
std::optional<TerminalProgram> program_on(unsigned terminal);

} // namespace glcdctl
