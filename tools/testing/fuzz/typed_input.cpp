// SPDX-License-Identifier: GPL-2.0-only
// glcdctl's parsers of what people type: the text decoder, scripts, glyphs, console fonts, text and
// wirings. Each gets every input, and must either refuse it or give a result that is safe to act
// on.
#include "base/files.hpp"
#include "console/font_file.hpp"
#include "script/script.hpp"
#include "text/layout.hpp"
#include "wiring/guide.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

using namespace glcdctl;

namespace {

void require(bool holds) {
    if (!holds)
        std::abort();
}

void check_script(std::string_view text, const Module &module, bool bidirectional) {
    const unsigned memory = module.controller == &glcd_ks0108 ? 512 : 65536;
    for (const Statement &statement : parse_script(text, "s", module, bidirectional)) {
        require(statement.chips && statement.chips < 1U << module.chips());
        require(!statement.reads() || (bidirectional && std::has_single_bit(statement.chips)));
        if (statement.verb == Verb::Command)
            require(statement.number <= 0xff);
        if (statement.verb == Verb::Read)
            require(statement.number + statement.count <= memory);
        if (statement.verb == Verb::Write)
            require(statement.number + statement.count * statement.bytes.size() <= memory);
    }
}

void check_glyphs(std::string_view text) {
    const std::vector<Glyph> glyphs = parse_glyphs(text, "g", 6);
    require(glyphs.size() <= max_glyphs);
    for (const Glyph &glyph : glyphs)
        require(*std::max_element(glyph.rows.begin(), glyph.rows.end()) < 1 << 6);
}

void check_console_font(const std::string &bytes) {
    const FontFile file = recognize_font(bytes, "f");
    if (!file.bdf)
        return;
    const auto &[glyphs, map] = file.bdf->font;
    require(glyphs.width && glyphs.height &&
            glyphs.bits.size() == glyphs.count * glyphs.glyph_bytes());
    for (const unipair &pair : map)
        require(pair.fontpos < glyphs.count);
}

void check_layout(std::string_view text) {
    const std::vector<std::uint8_t> cells = lay_out(text, 21, 8, {{U'\u00b0', {}}});
    require(cells.size() == 21 * 8);
    for (const std::uint8_t cell : cells)
        require((cell >= ' ' && cell <= '~') || cell == first_glyph_code);
}

// The lines that it prints for config.txt must mean the same wiring.
void check_wiring(std::string_view text) {
    const Wiring wiring = parse_wiring(text);
    std::string again;
    for (const std::string &line : wiring.config_lines()) {
        require(line.size() <= 98);
        again += line.substr(line.find('=') + 1) + ',';
    }
    try {
        const Wiring same = parse_wiring(again);
        require(same.module.name == wiring.module.name && same.gpio == wiring.gpio &&
                same.bidirectional == wiring.bidirectional && same.ram_size == wiring.ram_size &&
                same.selects_low == wiring.selects_low);
    } catch (const Error &) {
        std::abort();
    }
    require(!guide_for(wiring).connections.empty());
}

template <typename Check>
void unless_refused(const Check &check) {
    try {
        check();
    } catch (const Error &error) {
        require(*error.what() != '\0');
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    static const Module modules[] = {find_module("pg24064"), find_module("pg192128"),
                                     find_module("pg12864j")};
    std::string text;
    unless_refused([&] { text = decode_text({reinterpret_cast<const char *>(data), size}, "f"); });
    require(text.find_first_of(std::string_view("\r\0", 2)) == std::string::npos);

    for (const Module &module : modules)
        unless_refused([&] { check_script(text, module, size % 2); });
    unless_refused([&] { check_glyphs(text); });
    unless_refused([&] { check_console_font({reinterpret_cast<const char *>(data), size}); });
    unless_refused([&] { check_layout(text); });
    unless_refused([&] { check_wiring(text); });
    return 0;
}
