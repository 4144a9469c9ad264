// SPDX-License-Identifier: GPL-2.0-only
// A copy of a terminal's text. A large font, loaded for however short a time, shrinks the terminal,
// and the kernel throws away what does not fit: on a small panel, even the login's prompt.
#pragma once

#include "console/terminal.hpp"

#include <functional>

namespace glcdctl {

class TextCopy {
public:
    // Copies are made only while the terminal has the size that it has now.
    void follow(unsigned terminal);

    // It has POLLPRI when refresh() is due. Negative if nothing is followed.
    int descriptor() const { return screen_.get(); }
    void refresh();

    // Calls `load_font`. If nothing has been printed since the copy was made, its text is put back.
    void restore_after(const Terminal &terminal, const std::function<void()> &load_font) const;

private:
    std::string read_screen() const;

    Fd screen_;
    std::string copy_; // as /dev/vcsaN has it
};

} // namespace glcdctl
