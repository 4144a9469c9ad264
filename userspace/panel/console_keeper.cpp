// SPDX-License-Identifier: GPL-2.0-only
#include "panel/console_keeper.hpp"

#include "base/signals.hpp"
#include "console/font_loans.hpp"
#include "console/record.hpp"
#include "console/text_copy.hpp"
#include "panel/console.hpp"

#include <algorithm>
#include <bitset>
#include <cstdio>
#include <functional>
#include <linux/vt.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

namespace glcdctl {
namespace {

// The kernel announces no change of font, but whoever makes one has the terminal open, and closes
// it. Framebuffers and new terminals show in /dev.
class ConsoleWatch {
public:
    ConsoleWatch() : events_(inotify_init1(IN_CLOEXEC | IN_NONBLOCK)) {
        if (!events_ || inotify_add_watch(events_.get(), "/dev", IN_CREATE | IN_DELETE) < 0)
            throw errno_error("cannot watch /dev");
        for (const char *pattern : {"/dev/console", "/dev/tty[0-9]*"}) {
            for (const std::string &path : find_paths(pattern))
                inotify_add_watch(events_.get(), path.c_str(), IN_CLOSE_WRITE);
        }
    }

    // Some changes end after their event, as a probe does, and some have none. So this also returns
    // without one: soon at first, and then ever more seldom. If there is a `due`, it is asked twice
    // a second, and counts as an event.
    void wait(TextCopy &text, const std::function<bool()> &due) {
        bool happened = false;
        const double step = due ? std::min(patience_, between_questions) : patience_;
        for (const double end = monotonic_seconds() + patience_;
             !happened && monotonic_seconds() < end;)
            happened = happens_within(step, text) || (due && due());

        if (!happened) {
            patience_ = std::min(2 * patience_, longest);
            return;
        }
        patience_ = quiet;
        const double end = monotonic_seconds() + longest_delay;
        while (monotonic_seconds() < end && happens_within(quiet, text)) {
        }
    }

private:
    // In seconds.
    static constexpr double quiet = 0.2;
    static constexpr double longest_delay = 2;
    static constexpr double longest = 60;
    static constexpr double between_copies = 0.05;
    static constexpr double between_questions = 0.5;

    bool happens_within(double seconds, TextCopy &text) const {
        const double end = monotonic_seconds() + seconds;

        for (; seconds > 0; seconds = end - monotonic_seconds()) {
            pollfd wanted[] = {{events_.get(), POLLIN, 0}, {text.descriptor(), POLLPRI, 0}};
            poll(wanted, std::size(wanted), static_cast<int>(seconds * 1000) + 1);
            if (wanted[1].revents) {
                text.refresh();
                pause_for(between_copies);
            }
            if (char events[4096]; read(events_.get(), events, sizeof(events)) > 0)
                return true;
        }
        return false;
    }

    Fd events_;
    double patience_ = quiet;
};

class ConsoleKeeper {
public:
    explicit ConsoleKeeper(ConsoleConfig config) : config_(std::move(config)) {}

    void put_right(TextCopy &text) {
        const Panel panel = configured_panel(config_);
        const TerminalMap map = terminal_map(panel);
        const Terminal terminal(config_.terminal);
        if (!terminal.shows_text())
            return;
        // console-setup loads its font only on those that exist when it starts.
        if (!node_)
            allocate_login_terminals();
        if (!follow_console_setup(panel))
            return;

        // A panel that is probed anew has lost its settings.
        struct stat node {};
        stat(panel.framebuffer().c_str(), &node);
        if (const auto font = take_over_font(panel.name()); font && font->glyphs.is_complete()) {
            font_ = *font;
            node_ = node.st_ino;
        }
        if (!recall_console(panel.name()) || node.st_ino != node_ ||
            map.get(config_.terminal) != map.own()) {
            node_ = 0;
            attach(panel, terminal);
            node_ = node.st_ino;
            text.follow(config_.terminal);
            if (!follow_console_setup(panel))
                return;
        } else {
            keep_font(panel, terminal, text);
        }
        if (const auto before = recall_console(panel.name()))
            settle_others(map, before->font);
        finished_ = true;
    }

    // The end of a process makes no event. This tells of those that put_right() is waiting for, and
    // is empty if there are none.
    std::function<bool()> awaited() {
        const bool finished = std::exchange(finished_, false);
        if (std::exchange(setup_runs_, false))
            return [] { return !console_setup_runs(); };
        if (finished && loans_.any())
            return [this] { return loans_.any_due(); };
        return {};
    }

private:
    // The kernel cannot exchange one font for another in a single step. A font that console-setup
    // loaded between our reading and our loading would be lost, and it is the one to give back
    // later. So this returns false while console-setup runs. It may start at any moment, but then
    // the other terminals show afterwards what it loaded.
    bool follow_console_setup(const Panel &panel) {
        setup_runs_ = console_setup_runs();
        if (setup_runs_)
            return false;

        const Font common = font_in_common();
        const bool is_new = common_ && *common_ != common;
        common_ = common;
        if (common.glyphs.width && common.glyphs != font_.glyphs) {
            system_glyphs_ = common.glyphs;
            if (is_new)
                remember_usual_font(panel, common);
        }
        return true;
    }

    // console-setup gives all login terminals one font, whereas a program sets only its own.
    Font font_in_common() {
        std::vector<Font> fonts;
        for (unsigned number = 1; number <= login_terminals; number++) {
            if (number == config_.terminal || !Terminal::allocated(number) ||
                loans_.font_of(number))
                continue;
            Font font = Terminal(number).font();
            if (font.glyphs.width && std::ranges::count(fonts, font))
                return font;
            fonts.push_back(std::move(font));
        }
        return {};
    }

    // That is what the terminal would have without us, and so what "off" gives back. setfont loads
    // the glyphs and the map one after the other, so either may still be ours.
    void remember_usual_font(const Panel &panel, const Font &found) const {
        auto before = recall_console(panel.name());
        if (!before)
            return;
        if (found.glyphs != font_.glyphs)
            before->font.glyphs = found.glyphs;
        if (!found.map.empty() && !found.same_map(font_))
            before->font.map = found.map;
        remember_console(panel.name(), *before);
    }

    void attach(const Panel &panel, const Terminal &terminal) {
        const auto attach_in = [&](const std::string &name) {
            chosen_.emplace(name, console_picture(panel));
            attach_console(panel, config_.terminal, *chosen_, !config_.dark_text);
        };
        const Font found = terminal.font();
        try {
            attach_in(config_.font);
        } catch (const Error &error) {
            // A login that starts hangs the terminal up, which is no fault of the font.
            if (error.code() != Exit::BadInput || config_.font.empty() || !terminal.size().columns)
                throw;
            std::fprintf(stderr, "glcdctl: %s; using the default\n", error.what());
            attach_in({});
        }
        // console-setup may have started meanwhile, and its font must not be taken for ours.
        for (font_ = terminal.font();; check_signals()) {
            load_chosen(terminal);
            const Font previous = std::exchange(font_, terminal.font());
            if (font_ == previous)
                break;
        }
        if (!font_.glyphs.width)
            throw unreadable_font(terminal);

        if (found.glyphs.count && is_lent(config_.terminal, found)) {
            terminal.load(*loans_.font_of(config_.terminal));
            if (common_ && common_->glyphs.count)
                remember_usual_font(panel, *common_);
        }
    }

    void load_chosen(const Terminal &terminal) const {
        if (chosen_)
            chosen_->load(terminal);
    }

    void load_ours(const Terminal &terminal) const {
        if (!font_.glyphs.is_complete() || !terminal.load(font_))
            load_chosen(terminal);
    }

    // Whether a program on the terminal has a font of its own, which it is to keep for now.
    bool is_lent(unsigned number, const Font &found) {
        const bool is_systems = found.glyphs == system_glyphs_;
        Font *own = loans_.font_of(number);
        if (!own)
            return !is_systems && found.glyphs != font_.glyphs && loans_.begin(number, found);
        if (!loans_.renew(number))
            return false;
        if (is_systems)
            Terminal(number).load(*own);
        else
            *own = found;
        return true;
    }

    void keep_font(const Panel &panel, const Terminal &terminal, TextCopy &text) {
        const Font found = terminal.font();
        const bool was_lent = loans_.font_of(config_.terminal);
        if (!found.glyphs.width || is_lent(config_.terminal, found))
            return;

        const bool changed = found != font_;
        if (changed && was_lent) {
            load_ours(terminal);
        } else if (changed) {
            remember_usual_font(panel, found);
            text.restore_after(terminal, [&] { load_ours(terminal); });
        }
        if (changed || text.descriptor() < 0)
            text.follow(config_.terminal);
    }

    // Where the other terminals are would depend on the order of probing. They belong on another
    // display, in the usual font, and only for want of one on the panel.
    void settle_others(const TerminalMap &map, const Font &usual) {
        const int home = other_display();
        std::bitset<MAX_NR_CONSOLES + 1> staying;

        for (const unsigned number : map.here()) {
            unsettled_[number] = true;
            staying[number] = home == no_framebuffer;
            if (number != config_.terminal && home != no_framebuffer)
                map.set(number, home);
        }
        for (unsigned number = 1; number <= MAX_NR_CONSOLES; number++) {
            if (number == config_.terminal)
                continue;
            if (!Terminal::allocated(number)) {
                // A new terminal has the font of the one that was in front.
                unsettled_[number] = true;
                loans_.end(number);
            } else if (unsettled_[number] || loans_.font_of(number)) {
                unsettled_[number] = !settle(number, staying[number], usual);
            }
        }
    }

    // Returns false if the font cannot be read just now, as under a desktop or when a login starts.
    bool settle(unsigned number, bool stays, const Font &usual) {
        const Terminal other(number);
        const Font found = other.font();
        if (!stays || !found.glyphs.width)
            loans_.end(number);
        if (!found.glyphs.width)
            return false;

        const Font *lent = loans_.font_of(config_.terminal);
        const bool from_panel = found.glyphs == font_.glyphs || (lent && found == *lent);
        if (stays && !is_lent(number, found) && found != font_)
            load_ours(other);
        else if (!stays && from_panel && !other.load(usual))
            other.load_builtin(nullptr);
        return true;
    }

    ConsoleConfig config_;
    std::optional<ChosenFont> chosen_;
    Font font_; // the chosen one, as the kernel gives it back
    ino_t node_ = 0;
    // The terminals that may have the wrong font for their display.
    std::bitset<MAX_NR_CONSOLES + 1> unsettled_ = ~0ULL;
    std::optional<Font> common_; // the last result of font_in_common()
    Glyphs system_glyphs_;       // of the last such result that was not our own font
    FontLoans loans_;
    bool setup_runs_ = false;
    bool finished_ = false; // put_right() has looked at every loan
};

} // namespace

Panel configured_panel(const ConsoleConfig &config) {
    const Option option = panel_option();
    Arguments args;
    args.add(option, config.panel.empty() ? std::vector<std::string>{} : std::vector{config.panel});
    return chosen_panel(args);
}

void keep_console(const ConsoleConfig &config) {
    ConsoleKeeper keeper(config);
    TextCopy text;
    std::string complaint;

    for (ConsoleWatch watch;; watch.wait(text, keeper.awaited())) {
        try {
            const Fd lock = lock_console();
            const SignalGuard guard;
            if (keeper_paused())
                return;
            keeper.put_right(text);
            complaint.clear();
        } catch (const Error &error) {
            if (std::exchange(complaint, error.what()) != error.what())
                std::fprintf(stderr, "glcdctl: waiting: %s\n", error.what());
        }
        check_signals();
    }
}

} // namespace glcdctl
