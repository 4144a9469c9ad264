// SPDX-License-Identifier: GPL-2.0-only
// Console fonts by name: ours, the kernel's, and files.
#pragma once

#include "base/error.hpp"
#include "console/font_file.hpp"

namespace glcdctl {

// A font that is known to fit a picture. The kernel itself checks only against the display that the
// terminal is on at the time.
class ChosenFont {
public:
    // "" is the one that suits the picture. Throws if there is no such font, or if it is too large.
    ChosenFont(const std::string &name, Size picture);

    // What the user should know about it, or "".
    std::string note() const;
    // Loads it with its Unicode map, or throws and leaves both.
    void load(const Terminal &terminal) const;

private:
    std::string name_;
    Size picture_;
    std::optional<FontFile> file_;
};

// For a terminal that told nothing of its font, as it does not after a login has hung it up.
Error unreadable_font(const Terminal &terminal);

// The same font's name from any folder. Throws if it is plain, without loading it, that there is no
// such font.
std::string lasting_font_name(const std::string &name);

} // namespace glcdctl
