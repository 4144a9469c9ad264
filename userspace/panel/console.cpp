// SPDX-License-Identifier: GPL-2.0-only
#include "panel/console.hpp"

#include "console/record.hpp"
#include "panel/settings.hpp"

#include <fmt/core.h>
#include <linux/vt.h>
#include <unistd.h>

namespace glcdctl {
namespace {

glcd_setting setting_of(const ConsoleRecord &record) {
    return record.has_style ? GLCD_CONSOLE : GLCD_INVERT;
}

// After an upgrade and until the reboot, a driver may run that has only invert to offer.
bool driver_has_style(const Panel &panel) {
    return exists(driver_directory +
                  ("/" + panel.name() + "/" + glcd_setting_info[GLCD_CONSOLE].name));
}

// In code page 437, glyph 8 is a bullet in negative, and so the only one there with a full top row.
bool has_builtin_layout(const Glyphs &glyphs) {
    const unsigned glyph_bytes = glyphs.glyph_bytes();
    return glyphs.bits[8 * glyph_bytes] == 0xff && !glyphs.bits[7 * glyph_bytes];
}

// A glcdctl that noted no map also set none, so the terminal still has the old font's, unless
// setfont brought another.
std::optional<ConsoleRecord> recall_with_map(const Panel &panel) {
    auto record = recall_console(panel.name());
    if (record && record->font.glyphs.count && record->font.map.empty()) {
        record->font.map = has_builtin_layout(record->font.glyphs)
                               ? builtin_map()
                               : Terminal(record->terminal).font().map;
    }
    return record;
}

void warn_if_incomplete(const Terminal &terminal, const Glyphs &glyphs) {
    if (glyphs.width && !glyphs.is_complete())
        fmt::print(stderr,
                   "glcdctl: this kernel cannot save all of the {}x{} font that {} has now; load "
                   "it again with setfont when the console has left the panel\n",
                   glyphs.width, glyphs.height, terminal.path());
}

// Colours set by escape codes would be lost at each logout, when the terminal is reset.
void set_style(const Panel &panel, ConsoleRecord &before, bool light_text) {
    if (!driver_has_style(panel))
        return panel.set(GLCD_INVERT, !light_text);

    if (!before.has_style) {
        panel.set(GLCD_INVERT, before.value);
        before.has_style = true;
        before.value = panel.get(GLCD_CONSOLE);
        remember_console(panel.name(), before);
    }
    panel.set(GLCD_CONSOLE, light_text ? GLCD_CONSOLE_LIGHT : stored_style(panel));
}

// Where the console came from, or else another display. It is not pushed onto another panel.
int home_for_console(const TerminalMap &map, int before) {
    if (before != map.own() && exists("/sys/class/graphics/fb" + std::to_string(before)))
        return before;
    return other_display();
}

// Returns the framebuffer that the panel's terminals went to.
int move_terminals_off(const TerminalMap &map, int before) {
    const std::vector<unsigned> here = map.here();
    int home = home_for_console(map, before);

    // Unbinding fbcon would take another panel's console too.
    for (unsigned terminal = 1; home == no_framebuffer && terminal <= MAX_NR_CONSOLES; terminal++) {
        if (const int framebuffer = map.get(terminal); framebuffer != map.own())
            home = framebuffer;
    }
    if (home == no_framebuffer && !here.empty())
        bind_fbcon(false);
    for (const unsigned terminal : here) {
        if (home != no_framebuffer)
            map.set(terminal, home);
    }
    return home;
}

// Of the `others`, some may have come by the panel's font too.
void put_back(const Panel &panel, const ConsoleRecord &before,
              const std::vector<unsigned> &others) {
    const auto restore = [&](const Terminal &terminal) {
        if (!terminal.load(before.font))
            terminal.load_builtin(nullptr);
    };
    const Terminal terminal(before.terminal);
    const Font small = terminal.font();

    restore(terminal);
    for (const unsigned number : others) {
        if (Terminal::allocated(number) && Terminal(number).font() == small)
            restore(Terminal(number));
    }
    panel.set(setting_of(before), before.value);
    forget_console(panel.name());
}

} // namespace

TerminalMap terminal_map(const Panel &panel) {
    const std::string path = panel.framebuffer();
    if (path.empty())
        throw Error(Exit::NoDevice, panel.name() + " has no framebuffer",
                    "The console needs a kernel with DRM's fbdev emulation switched on.");
    return TerminalMap(path);
}

int other_display() {
    for (const std::string &display : find_paths("/sys/class/graphics/fb[0-9]*")) {
        // The driver's own files come later in a probe than the framebuffer.
        if (!exists(display + "/device/driver/module/drivers/platform:glcd"))
            return framebuffer_number(display);
    }
    return no_framebuffer;
}

Size console_picture(const Panel &panel) {
    const Size size{static_cast<unsigned>(panel.number("width")),
                    static_cast<unsigned>(panel.number("height"))};
    const bool sideways = (panel.number("rotation") % 180 != 0) != fbcon_is_sideways();
    return sideways ? size.transposed() : size;
}

glcd_console_style stored_style(const Panel &panel) {
    const std::string path = driver_directory + ("/" + panel.name() + "/of_node/" +
                                                 glcd_setting_info[GLCD_CONSOLE].property);
    if (!exists(path))
        return GLCD_CONSOLE_DARK;
    const std::string word = read_file(path, 4096);
    return static_cast<glcd_console_style>(
        parse_setting(GLCD_CONSOLE, word.substr(0, word.find('\0'))));
}

bool shows_terminal(const Panel &panel, unsigned terminal) {
    if (!fbcon_bound() || panel.framebuffer().empty())
        return false;
    const TerminalMap map = terminal_map(panel);
    return map.get(terminal) == map.own();
}

std::optional<bool> shows_console(const Panel &panel) {
    const std::string node = panel.framebuffer();
    if (node.empty() || !fbcon_bound())
        return false;
    if (access(node.c_str(), R_OK | W_OK))
        return {};
    return shows_terminal(panel, active_terminal());
}

bool inverts_pictures(const Panel &panel) {
    const auto before = recall_console(panel.name());
    return before && !before->has_style ? before->value : panel.get(GLCD_INVERT);
}

void attach_console(const Panel &panel, unsigned number, const ChosenFont &font, bool light_text) {
    const TerminalMap map = terminal_map(panel);
    const Terminal terminal(number);
    if (!terminal.shows_text())
        throw Error(Exit::Busy, terminal.path() + " is in use by a desktop",
                    "Switch to a text console with Ctrl-Alt-F2, or name one with --tty.");

    if (const auto other = recall_console(panel.name()); other && other->terminal != number)
        detach_console(panel);
    const int from = map.get(number);
    auto before = recall_with_map(panel);
    const bool first = !before;
    if (first) {
        before = {number, from, 0, driver_has_style(panel), terminal.font()};
        before->value = panel.get(setting_of(*before));
        if (from != no_framebuffer && !before->font.glyphs.width)
            throw unreadable_font(terminal);
        warn_if_incomplete(terminal, before->font.glyphs);
    }
    remember_console(panel.name(), *before);

    bool moved = false;
    try {
        if (from == no_framebuffer) {
            // An unbound fbcon takes a request for no change to its old map as done.
            moved = true;
            bind_fbcon(true);
            map.set(number, map.own());
        }
        // Made later, these would take the small font to HDMI.
        allocate_login_terminals();
        // Where it can be, a font is tried before the console wipes the panel's picture.
        if (!moved && from != map.own()) {
            font.load(terminal);
            moved = true;
            map.set(number, map.own());
        }
        font.load(terminal);
    } catch (const Error &) {
        if (moved)
            detach_console(panel);
        else if (first)
            forget_console(panel.name());
        throw;
    }
    map.unblank();
    set_style(panel, *before, light_text);
}

std::string detach_console(const Panel &panel) {
    const TerminalMap map = terminal_map(panel);
    const auto before = recall_with_map(panel);
    const std::vector<unsigned> here = map.here();

    const int home = move_terminals_off(map, before ? before->framebuffer : no_framebuffer);
    if (before)
        put_back(panel, *before, here);
    return home == no_framebuffer || !fbcon_bound() ? "" : "/dev/fb" + std::to_string(home);
}

bool release_console(const Panel &panel) {
    const auto before = recall_with_map(panel);
    if (!before)
        return false;

    const TerminalMap map = terminal_map(panel);
    const bool stays = before->framebuffer != no_framebuffer &&
                       home_for_console(map, before->framebuffer) == no_framebuffer;
    if (stays)
        put_back(panel, *before, map.here());
    else
        detach_console(panel);
    return !stays;
}

} // namespace glcdctl
