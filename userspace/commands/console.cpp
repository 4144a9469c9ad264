// SPDX-License-Identifier: GPL-2.0-only
#include "panel/console.hpp"
#include "base/signals.hpp"
#include "cli/json.hpp"
#include "cli/unused.hpp"
#include "console/fonts.hpp"
#include "console/record.hpp"
#include "panel/console_keeper.hpp"
#include "panel/screen.hpp"

#include <fmt/core.h>
#include <linux/vt.h>
#include <unistd.h>

namespace glcdctl {
namespace {

unsigned chosen_terminal(const Arguments &args, unsigned otherwise) {
    return args.has("tty") ? args.number("tty", 1, MAX_NR_CONSOLES) : otherwise;
}

// A mistake in the file stops the service, and must not stop the commands that mend it.
std::optional<ConsoleConfig> usable_config() {
    try {
        return read_console_config();
    } catch (const Error &error) {
        std::fprintf(stderr, "glcdctl: %s\n", error.what());
        return {};
    }
}

std::optional<Panel> panel_if_present(const std::optional<ConsoleConfig> &config) {
    try {
        return config ? std::optional(configured_panel(*config)) : std::nullopt;
    } catch (const Error &) {
        return {};
    }
}

// Keeps the service from undoing what the user has just done to a panel or to a terminal.
void overrule_service(const Panel &panel, unsigned terminal) {
    const auto config = usable_config();
    const auto kept = panel_if_present(config);
    if ((kept && kept->name() == panel.name()) || (config && config->terminal == terminal))
        pause_keeper(true);
}

void clear_glass(const Panel &panel) {
    leave_on_glass(panel, draw_card(Card::clear, panel.glass()));
    panel.flush();
}

void give_panel_back(const Panel &panel) {
    try {
        if (release_console(panel))
            clear_glass(panel);
    } catch (const Error &error) {
        // A program that holds the card has its own picture on the glass.
        if (error.code() != Exit::Busy)
            throw;
    }
}

void print_console_size(const Panel &panel, unsigned terminal) {
    const TextSize size = Terminal(terminal).size();
    fmt::print("tty{} is on {}, with {} columns and {} rows.\n", terminal, panel.name(),
               size.columns, size.rows);
    if (terminal != active_terminal())
        fmt::print("It shows when it is in front: sudo chvt {}\n", terminal);
}

// A font's notes are for the user who names it, and not for the journal at each boot.
ChosenFont font_for(const Panel &panel, const std::string &name) {
    ChosenFont font(name, console_picture(panel));
    if (!font.note().empty())
        fmt::print(stderr, "glcdctl: {}\n", font.note());
    return font;
}

const char *style_at_boot(const ConsoleConfig &config) {
    const auto panel = panel_if_present(config);
    const glcd_console_style stored = panel ? stored_style(*panel) : GLCD_CONSOLE_DARK;
    return glcd_setting_info[GLCD_CONSOLE].choices[config.dark_text ? stored : GLCD_CONSOLE_LIGHT];
}

Json::Value boot_report(const std::optional<ConsoleConfig> &config) {
    if (!config)
        return {};
    return json_object({{"panel", or_null(config->panel)},
                        {"tty", config->terminal},
                        {"font", or_null(config->font)},
                        {"style", style_at_boot(*config)},
                        {"paused", keeper_paused()}});
}

void report_console(const Arguments &args) {
    note_unused(args, {"font", "light-text"}, "with \"status\"");
    const auto config = console_service_enabled() ? usable_config() : std::nullopt;
    // Scripts compare standard output with "on".
    if (config && !args.flag("json"))
        fmt::print(stderr, "Enabled at every boot: tty{} on {}, in {}{}.\n", config->terminal,
                   config->panel.empty() ? "the panel" : config->panel,
                   config->font.empty() ? "the default font" : "the font " + config->font,
                   keeper_paused() ? "; overruled until the next" : "");

    const Panel panel = chosen_panel(args);
    const bool shown = shows_terminal(panel, chosen_terminal(args, active_terminal()));
    if (args.flag("json"))
        print_json(json_object(
            {{"panel", panel.name()}, {"console", shown}, {"at_boot", boot_report(config)}}));
    else
        std::puts(shown ? "on" : "off");
}

void console_on(const Arguments &args, const Panel &panel) {
    const unsigned terminal = chosen_terminal(args, active_terminal());
    attach_console(panel, terminal, font_for(panel, args.text("font")), args.flag("light-text"));
    overrule_service(panel, terminal);

    if (!args.flag("json"))
        return print_console_size(panel, terminal);
    const TextSize size = Terminal(terminal).size();
    print_json(json_object({{"panel", panel.name()},
                            {"console", true},
                            {"tty", terminal},
                            {"columns", size.columns},
                            {"rows", size.rows}}));
}

void console_off(const Arguments &args, const Panel &panel) {
    note_unused(args, {"tty", "font", "light-text"}, "with \"off\"");
    const std::string home = detach_console(panel);
    overrule_service(panel, 0);
    clear_glass(panel);

    if (args.flag("json"))
        print_json(json_object(
            {{"panel", panel.name()}, {"console", false}, {"moved_to", or_null(home)}}));
    else
        fmt::print("The console is off {}, {}.\n", panel.name(),
                   home.empty() ? "and on no display" : "and on " + home);
}

void switch_console(const Arguments &args) {
    const Panel panel = chosen_panel(args);
    panel.require_root("move the console");
    const Fd lock = lock_console();
    const SignalGuard guard;

    require_free_card(panel);
    if (args.text("action") == "on")
        console_on(args, panel);
    else
        console_off(args, panel);
}

void enable_console(const Arguments &args) {
    // Straight after installing there is none yet.
    const auto panel = find_panels().empty() ? std::nullopt : std::optional(chosen_panel(args));
    // The terminal in front may be a desktop's, which is not there at boot.
    const ConsoleConfig config{panel ? panel->name() : args.text("panel"), chosen_terminal(args, 1),
                               lasting_font_name(args.text("font")), !args.flag("light-text")};
    check_console_service(config);
    const auto font = panel ? std::optional(font_for(*panel, config.font)) : std::nullopt;

    const Fd lock = lock_console();
    const SignalGuard guard;
    const auto earlier = panel_if_present(usable_config());
    if (earlier && earlier->name() != config.panel && !keeper_paused())
        give_panel_back(*earlier);
    const bool now = panel && font && Terminal(config.terminal).shows_text();
    if (now) {
        attach_console(*panel, config.terminal, *font, !config.dark_text);
        hand_over_font(panel->name(), Terminal(config.terminal).font());
    } else if (panel) {
        take_over_font(panel->name());
    }
    pause_keeper(false);
    const bool running = enable_console_service(config);

    if (args.flag("json"))
        return print_json(json_object({{"panel", or_null(panel ? config.panel : "")},
                                       {"console", now},
                                       {"at_boot", boot_report(config)}}));
    if (now) {
        print_console_size(*panel, config.terminal);
        std::puts("It will be there after every boot.");
    } else {
        fmt::print("tty{} goes to the panel {}{}.\n", config.terminal,
                   running ? panel ? "once its desktop ends, and " : "once there is one, and " : "",
                   "at every boot");
    }
}

void disable_console(const Arguments &args) {
    note_unused(args, {"panel", "tty", "font", "light-text"}, "with \"disable\"");
    const Fd lock = lock_console();
    const SignalGuard guard;
    const auto panel = panel_if_present(usable_config());
    const bool was_enabled = disable_console_service();

    if (panel && !keeper_paused())
        give_panel_back(*panel);
    pause_keeper(false);
    if (args.flag("json"))
        print_json(json_object({{"at_boot", Json::Value()}}));
    else
        std::puts(was_enabled ? "The console is left to the kernel, now and at every boot."
                              : "The console was not enabled.");
}

void keep_configured_console(const Arguments &args) {
    note_unused(args, {"panel", "tty", "font", "light-text", "json"}, "with \"keep\"");
    const auto config = read_console_config();
    if (!config)
        throw Error(Exit::BadInput, std::string("there is no ") + console_config_path,
                    "\"sudo glcdctl console enable\" writes it.");
    keep_console(*config);
}

Exit run_console(const Arguments &args) {
    const std::string action = args.text("action");

    if (action == "status")
        report_console(args);
    else if (action == "on" || action == "off")
        switch_console(args);
    else if (geteuid())
        throw Error(Exit::Permission, "only root may " + action + " the console",
                    "Run the command with sudo.");
    else if (action == "enable")
        enable_console(args);
    else if (action == "disable")
        disable_console(args);
    else
        keep_configured_console(args);
    return Exit::Ok;
}

Command describe_console() {
    return {
        .name = "console",
        .group = Group::Driver,
        .summary = "put the text console on the panel, now or at every boot",
        .description =
            "\"on\" moves a terminal to the panel, gives it a small font, and sets the panel's "
            "console setting to the style in config.txt, or else to dark text on a clear "
            "background. Other programs' pictures are not affected. \"off\" puts all three back "
            "and clears the panel. If there is no other display, the console is then shown "
            "nowhere. Either lasts until the next boot.\n"
            "\"enable\" does as \"on\" does, now and at every boot, and \"disable\" undoes it. "
            "They switch glcd-console.service, which runs \"keep\".\n"
            "The fonts 4x6, 5x8, 6x8 and 6x10 come with glcdctl. The default is the widest that "
            "gives 32 columns. A font file may be PSF or BDF, and must fit the panel.",
        .options = {positional("action", "what to do")
                        .one_of({"on", "off", "status", "enable", "disable", "keep"})
                        .fallback("on"),
                    panel_option(),
                    option("tty", "N", "which terminal, if not the one in front or, for enable, 1"),
                    option("font", "FONT", "one of ours, one of the kernel's, or a PSF or BDF file")
                        .suggest({"4x6", "5x8", "6x8", "6x10", "MINI4x6", "VGA8x8", "VGA8x16",
                                  "Lat15-Terminus12x6"}),
                    flag("light-text", "clear text on a dark background"), json_flag()},
        .examples = {{"glcdctl console on", "in a font that suits the panel"},
                     {"glcdctl console on --font VGA8x16", "larger letters"},
                     {"glcdctl console off", "free the panel for pictures"},
                     {"glcdctl console enable --font 5x8", "now and at every boot"},
                     {"glcdctl console disable", "leave it to the kernel again"}},
        .run = run_console,
    };
}

const Registration console_command(describe_console);

} // namespace
} // namespace glcdctl
