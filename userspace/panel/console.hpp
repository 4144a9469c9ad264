// SPDX-License-Identifier: GPL-2.0-only
// The kernel's text console, on a panel and off it again.
#pragma once

#include "console/fonts.hpp"
#include "panel/panel.hpp"

namespace glcdctl {

// Whether a terminal is drawn on this panel. Throws if the user may not ask the framebuffer.
bool shows_terminal(const Panel &panel, unsigned terminal);

// The same for the terminal in front, but nothing if the user may not ask.
std::optional<bool> shows_console(const Panel &panel);

// Whether pictures are to be inverted: the panel's setting, unless it was set for the console
// alone.
bool inverts_pictures(const Panel &panel);

// In dots, as the reader sees it. A font must fit it, and the default font goes by it.
Size console_picture(const Panel &panel);

// The style that config.txt gives the panel, or else dark.
glcd_console_style stored_style(const Panel &panel);

// For what follows, the caller holds lock_console(). None of it opens the panel's card, which would
// make us its master for a moment, and so could fail a desktop that is starting.

// Throws if the panel has no framebuffer.
TerminalMap terminal_map(const Panel &panel);

// The framebuffer of a display that is no panel, if there is one.
int other_display();

// Without `light_text`, the console gets the stored style.
void attach_console(const Panel &panel, unsigned terminal, const ChosenFont &font, bool light_text);

// Returns the framebuffer that has the console now, or "" if none has.
std::string detach_console(const Panel &panel);

// Undoes attach_console() and no more: a console that was shown before stays on the only display.
// Returns whether it has left.
bool release_console(const Panel &panel);

} // namespace glcdctl
