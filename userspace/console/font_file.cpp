// SPDX-License-Identifier: GPL-2.0-only
#include "console/font_file.hpp"

#include "base/error.hpp"
#include "base/process.hpp"
#include "base/strings.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

namespace glcdctl {
namespace {

constexpr std::size_t max_font_mib = 16;
constexpr std::size_t max_font_bytes = max_font_mib << 20;

struct Compression {
    const char *ending;
    std::string_view magic;
    const char *program;
};

constexpr Compression compressions[] = {{".gz", "\x1f\x8b", "gzip"},
                                        {".bz2", "BZh", "bzip2"},
                                        {".xz", "\xfd\x37zXZ", "xz"},
                                        {".zst", "\x28\xb5\x2f\xfd", "zstd"}};

bool is_regular_file(const std::string &path) {
    struct stat status {};
    return !stat(path.c_str(), &status) && S_ISREG(status.st_mode);
}

Error no_font(const std::string &name, const std::string &why, const std::string &advice = {}) {
    return {Exit::BadInput, "cannot load the font " + quote(name) + ": " + why, advice};
}

// With the programs that setfont uses. head stops one that would fill the memory.
std::string decompressed(const std::string &bytes, const std::string &name) {
    for (const Compression &compression : compressions) {
        if (!bytes.starts_with(compression.magic))
            continue;
        const auto answer =
            ask({"sh", "-c",
                 fmt::format("{} -dc | head -c {}", compression.program, max_font_bytes + 1)},
                bytes);
        if (!answer || answer->output.empty())
            throw no_font(name, fmt::format("{} cannot decompress it", compression.program));
        if (answer->output.size() > max_font_bytes)
            throw no_font(name,
                          fmt::format("it holds more than the limit of {} MiB", max_font_mib));
        return answer->output;
    }
    return bytes;
}

// The size of a PSF font's glyphs, or nothing if it is no PSF.
std::optional<Size> psf_cell(std::string_view bytes, const std::string &name) {
    const auto field = [&](std::size_t offset, std::size_t length) {
        std::uint32_t value = 0;
        for (std::size_t i = offset + length; i-- > offset;)
            value = value << 8 | (i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0);
        return value;
    };
    const bool first_version = bytes.starts_with("\x36\x04");
    if (!first_version && !bytes.starts_with("\x72\xb5\x4a\x86"))
        return {};

    const Size cell = first_version ? Size{8, field(3, 1)} : Size{field(28, 4), field(24, 4)};
    const std::uint64_t header = first_version ? 4 : field(8, 4);
    const std::uint64_t count = first_version ? 256 << (field(2, 1) & 1) : field(16, 4);
    const std::uint64_t glyph_bytes = first_version ? cell.height : field(20, 4);
    if (!cell.width || !cell.height || !count || header + count * glyph_bytes > bytes.size() ||
        glyph_bytes < (cell.width + 7ULL) / 8 * cell.height)
        throw no_font(name, "the PSF file is damaged or cut short");
    return cell;
}

// The oldest format is 256 glyphs of 8 dots' width, with no header or with one of 40 bytes. It is
// known by its space, which is the only empty glyph of ASCII.
std::optional<Size> bare_cell(std::string_view bytes) {
    constexpr std::size_t least_height = 4;
    const std::size_t header = bytes.size() % 256;
    const std::size_t height = std::min<std::size_t>(bytes.size() / 256, Glyphs::classic_side);
    // restorefont saves four such fonts in a file.
    const bool sized = bytes.size() / 256 == height || bytes.size() == 4 * 256 * height;
    if ((header != 0 && header != 40) || !sized || height < least_height)
        return {};

    for (std::size_t code = ' '; code <= '~'; code++) {
        const std::string_view glyph = bytes.substr(header + code * height, height);
        if ((glyph.find_first_not_of('\0') == std::string_view::npos) != (code == ' '))
            return {};
    }
    return Size{8, static_cast<unsigned>(height)};
}

std::string text_if_any(const std::string &bytes) {
    try {
        return decode_text(bytes, {});
    } catch (const Error &) {
        return {};
    }
}

} // namespace

std::string find_font_file(const std::string &name) {
    for (const char *folder : {"", "/usr/share/consolefonts/", "/usr/share/kbd/consolefonts/"}) {
        for (const char *kind : {"", ".psfu", ".psf", ".cp", ".fnt", ".bdf"}) {
            std::string path = folder + name + kind;
            if (is_regular_file(path))
                return path;
            for (const Compression &compression : compressions) {
                if (is_regular_file(path + compression.ending))
                    return path + compression.ending;
            }
        }
    }
    return {};
}

FontFile read_font_file(const std::string &path) {
    return recognize_font(decompressed(read_file(path == "-" ? "./-" : path, max_font_bytes), path),
                          path);
}

FontFile recognize_font(const std::string &bytes, const std::string &name) {
    if (const auto cell = psf_cell(bytes, name))
        return {*cell, bytes, {}};
    if (const auto cell = bare_cell(bytes))
        return {*cell, bytes, {}};
    // setfont sees to it that each file in such a list is PSF.
    if (bytes.starts_with("# combine partial fonts\n"))
        return {{}, bytes, {}};
    if (const std::string text = text_if_any(bytes); is_bdf(text)) {
        const BdfFont bdf = parse_bdf(text, name);
        return {{bdf.font.glyphs.width, bdf.font.glyphs.height}, {}, bdf};
    }
    if (bytes.starts_with("\1fcp"))
        throw no_font(name, "it is in the PCF format",
                      "Convert it with \"pcf2bdf -o FONT.bdf FONT.pcf\", of the package pcf2bdf.");
    throw no_font(name, "it is neither a PSF nor a BDF font");
}

} // namespace glcdctl
