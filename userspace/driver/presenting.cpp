// SPDX-License-Identifier: GPL-2.0-only
#include "presenting.hpp"

#include "console.hpp"
#include "frame/signals.hpp"
#include "frame/strings.hpp"
#include "image/write.hpp"
#include "screen.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>

namespace glcdctl {
namespace {

constexpr double longest_stay_s = 365 * 86400;
constexpr int max_magnification = 16;

// In the order of Fit.
std::vector<std::string> fits() {
    return {"contain", "cover", "stretch", "none"};
}

// In the order of glcd_rendering, and then ours.
std::vector<std::string> renderings() {
    const auto &info = glcd_setting_info[GLCD_RENDERING];
    std::vector<std::string> names(info.choices, info.choices + info.max + 1);
    names.emplace_back("diffusion");
    return names;
}

bool wants_png(const Arguments &args) {
    if (args.has("format"))
        return args.text("format") == "png";

    const std::string name = lower(base_name(args.text("output")));
    const std::string ending = name.substr(std::min(name.rfind('.'), name.size()));
    for (const char *other : {".jpg", ".jpeg", ".gif", ".bmp", ".pgm", ".ppm", ".webp", ".tiff"}) {
        if (ending == other)
            throw Error(Exit::Usage, args.text("output") + ": only PBM and PNG can be written",
                        "End the name in .pbm or .png.");
    }
    return ending == ".png";
}

void hold(const Panel &panel, const Bitmap &dots, const std::string &shown, double seconds) {
    const SignalGuard guard;
    Screen screen(panel);

    screen.draw(dots);
    panel.require_shown();
    std::fputs(shown.c_str(), stdout);
    std::fflush(stdout);
    if (seconds > 0) {
        pause_for(seconds);
    } else if (isatty(STDIN_FILENO)) {
        std::fputs("Press Enter to give the panel back.\n", stderr);
        read_line();
    } else {
        pause_for(longest_stay_s);
    }
}

} // namespace

std::vector<Option> operator+(std::vector<Option> first, const std::vector<Option> &second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

unsigned choice(const Arguments &args, const std::string &name,
                const std::vector<std::string> &choices) {
    return std::find(choices.begin(), choices.end(), args.text(name)) - choices.begin();
}

std::vector<Option> treatment_options() {
    return {
        option("fit", "HOW", "how to fill the glass; none gives a dot for each pixel")
            .one_of(fits())
            .fallback("contain"),
        option("scale", "FACTOR", "dots for each pixel, in place of --fit"),
        option("rendering", "HOW", "how greys become dots; diffusion suits photos")
            .letter('r')
            .one_of(renderings()),
        option("threshold", "LEVEL", "1 to 255; a higher level gives a darker picture"),
        flag("invert", "swap dark and clear"),
        option("rotate", "DEGREES", "turn it clockwise").one_of({"0", "90", "180", "270"}),
    };
}

Treatment chosen_treatment(const Arguments &args, Size glass, glcd_style style) {
    Treatment treatment;
    Framing &framing = treatment.framing;

    if (args.has("rendering")) {
        treatment.look.diffuse = args.text("rendering") == "diffusion";
        if (!treatment.look.diffuse)
            style.rendering = static_cast<glcd_rendering>(choice(args, "rendering", renderings()));
    }
    if (args.has("threshold"))
        style.threshold = args.number("threshold", 1, 255);
    if (args.has("rotate"))
        style.rotation = (style.rotation + args.number("rotate", 0, 270)) % 360;
    style.invert ^= args.flag("invert");
    treatment.look.style = style;

    framing.canvas = picture_size(glass, style.rotation);
    framing.fit = static_cast<Fit>(choice(args, "fit", fits()));
    if (args.has("scale")) {
        if (args.has("fit") && framing.fit != Fit::none)
            throw Error(Exit::Usage, "--scale and --fit both set the size", "Give one of them.");
        framing.fit = Fit::none;
        framing.scale = args.real("scale", 0.001, 64);
    }
    return treatment;
}

Treatment chosen_treatment(const Arguments &args, const Panel &panel) {
    return chosen_treatment(args, panel.glass().size(),
                            {static_cast<glcd_rendering>(panel.get(GLCD_RENDERING)),
                             static_cast<u8>(panel.get(GLCD_THRESHOLD)), inverts_pictures(panel),
                             static_cast<unsigned>(panel.number("rotation"))});
}

std::vector<Option> output_options() {
    return {
        option("output", "FILE", "write a PBM, or a PNG if the name ends so; - is standard output")
            .letter('o')
            .file(),
        option("format", "FORMAT", "write this, whatever the name").one_of({"pbm", "png"}),
        option("magnify", "N", "write each dot as N by N pixels").fallback("1"),
        flag("preview", "draw it in the terminal, as is done without --output"),
    };
}

void check_output_options(const Arguments &args) {
    wants_png(args);
    args.number("magnify", 1, max_magnification);
    if (args.text("output") != "-")
        return;
    if (args.flag("preview"))
        throw Error(Exit::Usage, "--preview and --output - both use standard output");
    if (isatty(STDOUT_FILENO))
        throw Error(Exit::Usage, "a picture's bytes would garble the terminal",
                    "Redirect standard output, or name a file.");
}

void output(const Arguments &args, const Bitmap &dots) {
    if (args.has("output")) {
        const Bitmap pixels = magnified(dots, args.number("magnify", 1, max_magnification));
        write_file(args.text("output"), wants_png(args) ? encode_png(pixels) : encode_pbm(pixels));
    }
    if (args.flag("preview") || !args.has("output"))
        std::fputs(preview(dots).c_str(), stdout);
}

std::vector<Option> staying_options() {
    return {
        flag("hold", "show it until Enter or a signal, then bring back what was there"),
        option("seconds", "TIME", "show it for this long, then bring back what was there"),
        flag("leave", "leave it and exit, even if the console is going to draw over it"),
    };
}

void present(const Arguments &args, const Panel &panel, const Bitmap &dots,
             const std::string &shown) {
    if (args.flag("hold") + args.has("seconds") + args.flag("leave") > 1)
        throw Error(Exit::Usage, "give only one of --hold, --seconds and --leave");
    if (args.has("seconds"))
        return hold(panel, dots, shown, args.real("seconds", 0.001, longest_stay_s));

    const bool can_stay = !panel.framebuffer().empty();
    const bool shared = shows_console(panel);
    if (!can_stay && args.flag("leave"))
        throw Error(Exit::NoDevice, panel.name() + " has no framebuffer to leave a picture in",
                    "Use --hold, or switch the kernel's fbdev emulation on.");
    // Someone who types at the panel's own console would lose the picture to the next prompt.
    if (args.flag("hold") || !can_stay || (shared && !args.flag("leave") && isatty(STDIN_FILENO)))
        return hold(panel, dots, shown, 0);

    leave_on_glass(panel, dots);
    panel.require_shown();
    std::fputs(shown.c_str(), stdout);
    std::fflush(stdout);
    if (shared && !args.flag("leave"))
        std::fputs("The console is on this panel and will draw over the picture.\n"
                   "Use --hold, or \"sudo glcdctl console off\".\n",
                   stderr);
}

std::size_t read_input(std::span<u8> buffer) {
    // A signal that comes between the check and the wait is seen this much later.
    constexpr int slice_ms = 200;
    std::size_t done = 0;

    while (done < buffer.size()) {
        check_signals();
        pollfd input{STDIN_FILENO, POLLIN, 0};
        if (poll(&input, 1, slice_ms) <= 0)
            continue;
        const ssize_t count = read(STDIN_FILENO, &buffer[done], buffer.size() - done);
        if (!count)
            break;
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            throw errno_error("standard input");
        done += std::max<ssize_t>(count, 0);
    }
    return done;
}

std::optional<std::string> read_line() {
    constexpr std::size_t longest = 1024;
    std::string line;

    for (u8 byte = 0; read_input({&byte, 1});) {
        if (byte == '\n')
            return line;
        if (line.size() == longest)
            throw Error(Exit::BadInput, "standard input: a line is too long for an answer");
        line += static_cast<char>(byte);
    }
    return line.empty() ? std::nullopt : std::optional(line);
}

} // namespace glcdctl
