// SPDX-License-Identifier: GPL-2.0-only
#include "console/fonts.hpp"

#include "base/error.hpp"
#include "base/process.hpp"
#include "base/strings.hpp"
#include "console/installed.hpp"

#include <cstdlib>
#include <fmt/core.h>
#include <unistd.h>

namespace glcdctl {
namespace {

struct SmallFont {
    const char *name;
    const char *builtin; // the kernel's of that size, which few kernels have
    Size cell;
};

struct KernelFont {
    const char *name;
    Size cell;
};

// The first that gives enough columns is the default, or else the narrowest.
constexpr SmallFont small_fonts[] = {{"6x8", "6x8", {6, 8}},
                                     {"6x10", "6x10", {6, 10}},
                                     {"5x8", "5x8", {5, 8}},
                                     {"4x6", "MINI4x6", {4, 6}}};
constexpr unsigned enough_columns = 32;

// The kernel cannot be asked for its list.
constexpr KernelFont kernel_fonts[] = {
    {"VGA8x8", {8, 8}},     {"VGA8x16", {8, 16}}, {"TER10x18", {10, 18}},   {"TER16x32", {16, 32}},
    {"7x14", {7, 14}},      {"10x18", {10, 18}},  {"ProFont6x11", {6, 11}}, {"SUN8x16", {8, 16}},
    {"SUN12x22", {12, 22}}, {"PEARL8x8", {8, 8}}, {"Acorn8x8", {8, 8}}};

const SmallFont &default_font(Size picture) {
    for (const SmallFont &font : small_fonts) {
        if (picture.width / font.cell.width >= enough_columns && font.cell.height <= picture.height)
            return font;
    }
    return small_fonts[std::size(small_fonts) - 1];
}

const KernelFont *find_kernel_font(const std::string &name) {
    for (const KernelFont &font : kernel_fonts) {
        if (name == font.name)
            return &font;
    }
    return nullptr;
}

const SmallFont *find_small_font(const std::string &name) {
    for (const SmallFont &font : small_fonts) {
        if (lower(name) == font.name || lower(name) == lower(font.builtin))
            return &font;
    }
    return nullptr;
}

enum class Ran { Well, Badly, NotFound };

Error unknown_font(const std::string &name) {
    return {Exit::BadInput, "cannot load the font " + quote(name),
            "Name 4x6, 5x8, 6x8 or 6x10; one of the kernel's, such as VGA8x8; or a PSF or BDF "
            "file, such as "
            "those in /usr/share/consolefonts."};
}

Ran run_setfont(const Terminal &terminal, const std::string &file, std::string_view input = {}) {
    const auto answer = ask({"setfont", "-C", terminal.path(), file}, input);
    if (!answer)
        return Ran::NotFound;
    return answer->succeeded ? Ran::Well : Ran::Badly;
}

// For a file without a map, setfont keeps the old one or leaves none. Such fonts are mostly laid
// out as the kernel's are.
Ran load_with_setfont(const Terminal &terminal, std::string_view bytes) {
    const Font before = terminal.font();

    terminal.load(builtin_map());
    const Ran ran = run_setfont(terminal, "/proc/self/fd/0", bytes);
    if (ran != Ran::Well)
        terminal.load(before.map);
    else if (terminal.font().map.empty())
        terminal.load(builtin_map());
    return ran;
}

// Returns why it cannot be loaded, or "".
std::string load_small_font(const Terminal &terminal, const SmallFont &font) {
    const std::string name = std::string("glcd-") + font.name + ".psf";
    const std::string path = installed_file("share/consolefonts", name);
    const Ran ran = path.empty() ? Ran::Badly : run_setfont(terminal, path);

    if (ran == Ran::Well || terminal.load_builtin(font.builtin))
        return {};
    if (path.empty())
        return name + " is not installed";
    return ran == Ran::NotFound ? "setfont, of the package kbd, is not installed"
                                : "setfont failed on " + path;
}

void load_default_font(const Terminal &terminal, Size picture) {
    const std::string cause = load_small_font(terminal, default_font(picture));
    if (cause.empty())
        return;
    if (picture.height < 8 || (!terminal.load_builtin("6x8") && !terminal.load_builtin("VGA8x8")))
        throw Error(Exit::System, "there is no small font: " + cause,
                    "Name a font file with --font.");
    fmt::print(stderr, "glcdctl: using the kernel's font, as {}\n", cause);
}

void load_font_file(const Terminal &terminal, const FontFile &file, const std::string &name) {
    const Ran ran = !file.bdf                       ? load_with_setfont(terminal, file.for_setfont)
                    : terminal.load(file.bdf->font) ? Ran::Well
                                                    : Ran::Badly;
    if (ran == Ran::NotFound)
        throw Error(Exit::BadInput, "cannot load the font " + quote(name) + " without setfont",
                    "Install the package kbd, or name one of the kernel's fonts, such as VGA8x8.");
    if (ran == Ran::Badly)
        throw Error(Exit::BadInput, "cannot load the font " + quote(name),
                    "The console takes 256 or 512 glyphs of up to 64x128 dots, or of up to 32x32 "
                    "before Linux 6.2.");
}

} // namespace

ChosenFont::ChosenFont(const std::string &name, Size picture) : name_(name), picture_(picture) {
    const SmallFont *small = name.empty() ? &default_font(picture) : find_small_font(name);
    const KernelFont *kernels = find_kernel_font(name);
    const std::string path = small ? "" : find_font_file(name);
    if (!path.empty())
        file_ = read_font_file(path);

    Size cell;
    if (small || kernels)
        cell = small ? small->cell : kernels->cell;
    else if (file_)
        cell = file_->cell;
    else
        throw unknown_font(name);
    if (cell.width > picture.width || cell.height > picture.height)
        throw Error(Exit::BadInput,
                    fmt::format("the font {} does not fit: its characters are {}x{} dots, and the "
                                "panel is {}x{}",
                                quote(small ? small->name : name), cell.width, cell.height,
                                picture.width, picture.height),
                    "Name a smaller font with --font.");
}

std::string ChosenFont::note() const {
    if (!file_ || !file_->bdf || !file_->bdf->left_out)
        return {};
    return fmt::format("{} of the characters in {} are left out: the console has room for 512, all "
                       "of one width, and needs their Unicode numbers",
                       file_->bdf->left_out, quote(name_));
}

void ChosenFont::load(const Terminal &terminal) const {
    if (find_kernel_font(name_) && terminal.load_builtin(name_.c_str()))
        return;
    if (file_) {
        load_font_file(terminal, *file_, name_);
    } else if (name_.empty()) {
        load_default_font(terminal, picture_);
    } else if (const SmallFont *font = find_small_font(name_)) {
        if (const std::string cause = load_small_font(terminal, *font); !cause.empty())
            throw Error(Exit::BadInput, "cannot load the font " + quote(name_) + ": " + cause,
                        "Install glcdctl again, or name one of the kernel's, such as VGA8x8.");
    } else {
        throw Error(Exit::BadInput,
                    "cannot load the font " + quote(name_) + ": this kernel does not have it",
                    "Every kernel has VGA8x8.");
    }
}

Error unreadable_font(const Terminal &terminal) {
    return {Exit::Busy, "cannot read the font of " + terminal.path(),
            "A login or a desktop may be starting there. Try again."};
}

std::string lasting_font_name(const std::string &name) {
    if (name.empty() || find_small_font(name) || find_kernel_font(name))
        return name;
    const std::string path = find_font_file(name);
    if (path.empty())
        throw unknown_font(name);
    read_font_file(path);

    const Owned<char, std::free> folder(getcwd(nullptr, 0));
    return path.starts_with('/') || !folder ? name : folder.get() + ("/" + name);
}

} // namespace glcdctl
