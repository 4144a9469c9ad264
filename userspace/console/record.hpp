// SPDX-License-Identifier: GPL-2.0-only
// What is noted in /run about the console. Like the changes themselves, it lasts until a reboot.
#pragma once

#include "console/terminal.hpp"

#include <cstdint>
#include <optional>

namespace glcdctl {

// How things were before the console was put on a panel.
struct ConsoleRecord {
    unsigned terminal = 0;
    int framebuffer = no_framebuffer;
    // The panel's console setting or, with a driver or from a glcdctl that has none, invert.
    std::uint32_t value = 0;
    bool has_style = false;
    Font font;
};

// `panel` is a panel's name. An older glcdctl noted no Unicode map, and the map is then empty.
std::optional<ConsoleRecord> recall_console(const std::string &panel);
void remember_console(const std::string &panel, const ConsoleRecord &record);
void forget_console(const std::string &panel);

// "console enable" notes the font that it has loaded, and the service takes the note as it starts.
// So the service need not load it again, over the font of a program that has started meanwhile.
void hand_over_font(const std::string &panel, const Font &font);
std::optional<Font> take_over_font(const std::string &panel);

// Whether the user has overruled the service, by "console on" or "off".
bool keeper_paused();
void pause_keeper(bool paused);

// Waits for it. While the result lives, no other glcdctl changes the console.
Fd lock_console();

} // namespace glcdctl
