// SPDX-License-Identifier: GPL-2.0-only
#include "console/terminal.hpp"

#include "base/error.hpp"

#include <algorithm>
#include <cstring>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace glcdctl {
namespace {

// KD_FONT_OP_SET_TALL and KD_FONT_OP_GET_TALL, which headers before Linux 6.2 lack. Their glyphs
// are not padded.
constexpr unsigned set_tall_font = 4;
constexpr unsigned get_tall_font = 5;

// Code page 437, from 1 to 31 and from 127 on.
constexpr std::u16string_view cp437_low = u"☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
constexpr std::u16string_view cp437_high = u"⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                           u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                           u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                           u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";
// Pairs: a character that the code page lacks, and what is shown for it.
constexpr std::u16string_view cp437_alike =
    u"ÀAÁAÂAÃAÈEÊEËEÌIÍIÎIÏIÐDÒOÓOÔOÕOØΦÙUÚUÛUÝYãaðδõoøφýy×x©C®R¤☼¦|¨\"´'¸,\u00ad-"
    u"◆♦▶►◀◄⎽_\uf804_βßμµ∈ε\u2126Ω\u212aK\u212bÅ\ufffd■";

// The switch that connects fbcon to the terminals, or "" until it first takes them over.
std::string fbcon_switch() {
    for (const std::string &driver : find_paths("/sys/class/vtconsole/vtcon*")) {
        if (read_file(driver + "/name", 256).find("frame buffer") != std::string::npos)
            return driver + "/bind";
    }
    return {};
}

Glyphs read_glyphs(int terminal) {
    // With nowhere to put the glyphs, the kernel tells their size.
    console_font_op get{get_tall_font, 0, Glyphs::max_width, Glyphs::max_height, 0, nullptr};
    if (ioctl(terminal, KDFONTOP, &get)) {
        get.op = KD_FONT_OP_GET;
        if (ioctl(terminal, KDFONTOP, &get))
            return {};
    }

    // There is room for any font of this size or less, as it may change between the two calls.
    Glyphs glyphs{get.width, get.height, Glyphs::max_count, {}};
    glyphs.bits.resize(glyphs.count * glyphs.glyph_bytes());
    get.op = glyphs.is_classic() ? KD_FONT_OP_GET : get_tall_font;
    get.charcount = glyphs.count;
    get.data = glyphs.bits.data();
    const bool read = !ioctl(terminal, KDFONTOP, &get) && get.width == glyphs.width &&
                      get.height == glyphs.height;
    glyphs.count = read ? get.charcount : 0;
    glyphs.bits.resize(glyphs.count * glyphs.glyph_bytes());
    return glyphs;
}

} // namespace

// Such a kernel copies as many bytes as a font of 32 dots' width has.
bool Glyphs::is_complete() const {
    return count && (width <= classic_side ||
                     std::any_of(bits.begin() + count * height * classic_side / 8, bits.end(),
                                 [](unsigned char byte) { return byte != 0; }));
}

bool Font::same_map(const Font &other) const {
    return map.size() == other.map.size() &&
           (map.empty() || !std::memcmp(map.data(), other.map.data(), map.size() * sizeof(map[0])));
}

// Not for writing: the keeper of the console wakes when a writer closes a terminal.
Terminal::Terminal(unsigned number)
    : path_("/dev/tty" + std::to_string(number)), node_(Fd::open(path_, O_RDONLY | O_NOCTTY)) {}

bool Terminal::allocated(unsigned number) {
    return exists("/sys/class/vc/vcs" + std::to_string(number));
}

bool Terminal::shows_text() const {
    int mode = KD_TEXT;
    return ioctl(node_.get(), KDGETMODE, &mode) || mode == KD_TEXT;
}

TextSize Terminal::size() const {
    winsize window{};
    ioctl(node_.get(), TIOCGWINSZ, &window);
    return {window.ws_col, window.ws_row};
}

Font Terminal::font() const {
    Font font{read_glyphs(node_.get()), {}};
    if (!font.glyphs.width)
        return font;

    // With too little room, the kernel says how much it takes.
    unimapdesc map{};
    while (ioctl(node_.get(), GIO_UNIMAP, &map)) {
        if (map.entry_ct <= font.map.size())
            return {};
        font.map.resize(map.entry_ct);
        map.entries = font.map.data();
    }
    font.map.resize(map.entry_ct);
    return font;
}

bool Terminal::load(const Font &font) const {
    const Glyphs &glyphs = font.glyphs;
    console_font_op set{};
    set.op = glyphs.is_classic() ? KD_FONT_OP_SET : set_tall_font;
    set.width = glyphs.width;
    set.height = glyphs.height;
    set.charcount = glyphs.count;
    set.data = const_cast<unsigned char *>(glyphs.bits.data());
    if (!glyphs.count || ioctl(node_.get(), KDFONTOP, &set))
        return false;
    load(font.map);
    return true;
}

bool Terminal::load_builtin(const char *name) const {
    console_font_op set{};
    set.op = KD_FONT_OP_SET_DEFAULT;
    set.data = reinterpret_cast<unsigned char *>(const_cast<char *>(name));
    if (ioctl(node_.get(), KDFONTOP, &set))
        return false;
    load(builtin_map());
    return true;
}

void Terminal::load(const UnicodeMap &map) const {
    unimapinit any{};
    unimapdesc set{static_cast<unsigned short>(map.size()), const_cast<unipair *>(map.data())};
    if (ioctl(node_.get(), PIO_UNIMAPCLR, &any) || ioctl(node_.get(), PIO_UNIMAP, &set))
        throw errno_error(path_ + ": cannot set the Unicode map");
}

// The kernel has such a map, but no call that brings it back.
UnicodeMap builtin_map() {
    std::u16string page(1, u'\0');
    page += cp437_low;
    for (char16_t ascii = ' '; ascii <= '~'; ascii++)
        page += ascii;
    page += cp437_high;

    UnicodeMap map;
    for (std::size_t glyph = 0; glyph < page.size(); glyph++)
        map.push_back({page[glyph], static_cast<unsigned short>(glyph)});
    for (std::size_t i = 0; i < cp437_alike.size(); i += 2)
        map.push_back({cp437_alike[i], static_cast<unsigned short>(page.find(cp437_alike[i + 1]))});
    return map;
}

void allocate_login_terminals() {
    for (unsigned number = 1; number <= login_terminals; number++)
        static_cast<void>(Terminal(number));
}

unsigned active_terminal() {
    return std::stoi(read_file("/sys/class/tty/tty0/active", 64).substr(std::size("tty") - 1));
}

TerminalMap::TerminalMap(const std::string &framebuffer)
    : node_(Fd::open(framebuffer, O_RDWR)), own_(framebuffer_number(framebuffer)) {}

// An unbound fbcon still has its old map.
int TerminalMap::get(unsigned terminal) const {
    fb_con2fbmap map{terminal, 0};
    return !fbcon_bound() || ioctl(node_.get(), FBIOGET_CON2FBMAP, &map)
               ? no_framebuffer
               : static_cast<int>(map.framebuffer);
}

void TerminalMap::set(unsigned terminal, int framebuffer) const {
    fb_con2fbmap map{terminal, static_cast<unsigned>(framebuffer)};
    if (ioctl(node_.get(), FBIOPUT_CON2FBMAP, &map))
        throw errno_error("cannot move tty" + std::to_string(terminal) + " to fb" +
                          std::to_string(framebuffer));
}

std::vector<unsigned> TerminalMap::here() const {
    std::vector<unsigned> terminals;
    if (!fbcon_bound())
        return terminals;
    for (fb_con2fbmap map{1, 0}; map.console <= MAX_NR_CONSOLES; map.console++) {
        if (!ioctl(node_.get(), FBIOGET_CON2FBMAP, &map) &&
            static_cast<int>(map.framebuffer) == own_)
            terminals.push_back(map.console);
    }
    return terminals;
}

void TerminalMap::unblank() const {
    ioctl(node_.get(), FBIOBLANK, FB_BLANK_UNBLANK);
}

int framebuffer_number(const std::string &path) {
    return std::stoi(base_name(path).substr(std::size("fb") - 1));
}

bool fbcon_bound() {
    const std::string path = fbcon_switch();
    return !path.empty() && read_file(path, 16).starts_with('1');
}

void bind_fbcon(bool bound) {
    const std::string path = fbcon_switch();
    if (!path.empty() && write(Fd::open(path, O_WRONLY).get(), bound ? "1" : "0", 1) < 0)
        throw errno_error(path);
}

bool fbcon_is_sideways() {
    const std::string path = "/sys/class/graphics/fbcon/rotate";
    return exists(path) && read_file(path, 16).find_first_of("13") == 0;
}

} // namespace glcdctl
