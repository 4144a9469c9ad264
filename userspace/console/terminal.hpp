// SPDX-License-Identifier: GPL-2.0-only
// The kernel's virtual terminals: their fonts, and the framebuffers that they are drawn on.
#pragma once

#include "base/files.hpp"

#include <linux/kd.h>

namespace glcdctl {

// As KDFONTOP has them, and as records in /run do.
struct Glyphs {
    // Before Linux 6.2 no glyph was larger, and each was padded to so many rows.
    static constexpr unsigned classic_side = 32;
    static constexpr unsigned max_width = 64;
    static constexpr unsigned max_height = 128;
    static constexpr unsigned max_count = 512;

    unsigned width = 0; // 0 if the terminal had no font
    unsigned height = 0;
    unsigned count = 0; // 0 too if the kernel told only the size
    std::vector<unsigned char> bits;

    bool is_classic() const { return width <= classic_side && height <= classic_side; }
    unsigned row_bytes() const { return (width + 7) / 8; }
    unsigned glyph_bytes() const { return row_bytes() * (is_classic() ? classic_side : height); }
    // Many kernels give no glyphs of a font that is 17 to 24 dots wide, and only the first ones of
    // a font that is more than 32 wide.
    bool is_complete() const;
    bool operator==(const Glyphs &) const = default;
};

// Which glyph each character has. The kernel keeps it apart from the glyphs, and changes neither
// with the other.
using UnicodeMap = std::vector<unipair>;

struct Font {
    Glyphs glyphs;
    UnicodeMap map;

    bool same_map(const Font &other) const;
    bool operator==(const Font &other) const { return glyphs == other.glyphs && same_map(other); }
};

struct TextSize {
    unsigned columns;
    unsigned rows;
};

class Terminal {
public:
    // Makes the terminal if it does not exist, with the font of the one in front.
    explicit Terminal(unsigned number);

    static bool allocated(unsigned number);

    const std::string &path() const { return path_; }
    // Otherwise a desktop or a splash screen has it, and its font cannot be read or set.
    bool shows_text() const;
    TextSize size() const;

    Font font() const;
    // These return false, and change nothing, if the kernel refuses.
    bool load(const Font &font) const;
    // Null stands for the kernel's own choice.
    bool load_builtin(const char *name) const;
    void load(const UnicodeMap &map) const;

private:
    std::string path_;
    Fd node_;
};

// The map of the fonts that are built into the kernel.
UnicodeMap builtin_map();

// Terminals 1 to this are those on which logind offers a login.
constexpr unsigned login_terminals = 6;
void allocate_login_terminals();

// The terminal that is in front.
unsigned active_terminal();

constexpr int no_framebuffer = -1;

// Which framebuffer each terminal is drawn on. Any framebuffer's node answers for all.
class TerminalMap {
public:
    explicit TerminalMap(const std::string &framebuffer);

    int own() const { return own_; }
    int get(unsigned terminal) const;
    void set(unsigned terminal, int framebuffer) const;
    // Those that are drawn on our own framebuffer, whether or not they exist yet.
    std::vector<unsigned> here() const;
    void unblank() const;

private:
    Fd node_;
    int own_;
};

// N of a path that ends in fbN.
int framebuffer_number(const std::string &path);

// Whether fbcon draws the terminals at all.
bool fbcon_bound();
void bind_fbcon(bool bound);
// Whether fbcon itself turns the terminal in front by a quarter.
bool fbcon_is_sideways();

} // namespace glcdctl
