// SPDX-License-Identifier: GPL-2.0-only
#include "console/record.hpp"

#include "base/error.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

namespace glcdctl {
namespace {

constexpr const char *state_directory = "/run/glcdctl";
constexpr const char *pause_path = "/run/glcdctl/paused";
// Only root can open it, so nobody else can hold the console up.
constexpr const char *lock_path = "/run/glcdctl/lock";

// A record's file starts so. The glyphs follow, then has_style in 32 bits, and then the Unicode
// map. Older ones end with the glyphs, or with has_style.
struct RecordHead {
    unsigned terminal = 0;
    int framebuffer = 0;
    std::uint32_t value = 0;
    unsigned width = 0;
    unsigned height = 0;
    unsigned count = 0;
};

// Older records have this much room for any font.
constexpr std::size_t least_glyph_room =
    Glyphs::max_count * Glyphs::classic_side * Glyphs::classic_side / 8;

template <typename T>
std::string bytes_of(const T *items, std::size_t count) {
    return {reinterpret_cast<const char *>(items), count * sizeof(T)};
}

// Moves the front of `bytes` into the items, or as much of it as there is.
template <typename T>
void take_bytes(std::string_view &bytes, T *items, std::size_t count) {
    bytes.remove_prefix(bytes.copy(reinterpret_cast<char *>(items), count * sizeof(T)));
}

std::string record_path(const std::string &panel) {
    return state_directory + ("/" + panel + ".console");
}

// Such a note is a record that has only a font.
std::string handover_name(const std::string &panel) {
    return panel + ".handover";
}

} // namespace

std::optional<ConsoleRecord> recall_console(const std::string &panel) {
    if (access(record_path(panel).c_str(), R_OK))
        return {};
    const std::string file = read_file(record_path(panel), 1 << 20);
    std::string_view bytes = file;
    RecordHead head;
    take_bytes(bytes, &head, 1);
    if (head.width > Glyphs::max_width || head.height > Glyphs::max_height ||
        head.count > Glyphs::max_count)
        return {};

    Glyphs glyphs{head.width, head.height, head.count, {}};
    const std::size_t size = glyphs.count * glyphs.glyph_bytes();
    const std::size_t room = std::max(size, least_glyph_room);
    if (bytes.size() < room || bytes.size() % sizeof(unipair))
        return {};
    glyphs.bits.assign(bytes.begin(), bytes.begin() + size);
    bytes.remove_prefix(room);

    std::uint32_t has_style = 0;
    take_bytes(bytes, &has_style, 1);
    UnicodeMap map(bytes.size() / sizeof(unipair));
    take_bytes(bytes, map.data(), map.size());
    return ConsoleRecord{
        head.terminal, head.framebuffer, head.value, has_style != 0, {glyphs, map}};
}

void remember_console(const std::string &panel, const ConsoleRecord &record) {
    const auto &[glyphs, map] = record.font;
    const RecordHead head{record.terminal, record.framebuffer, record.value,
                          glyphs.width,    glyphs.height,      glyphs.count};
    const std::uint32_t has_style = record.has_style;
    std::string bits(glyphs.bits.begin(), glyphs.bits.end());

    bits.resize(std::max(bits.size(), least_glyph_room));
    write_file(record_path(panel), bytes_of(&head, 1) + bits + bytes_of(&has_style, 1) +
                                       bytes_of(map.data(), map.size()));
}

void forget_console(const std::string &panel) {
    unlink(record_path(panel).c_str());
    unlink(record_path(handover_name(panel)).c_str());
}

void hand_over_font(const std::string &panel, const Font &font) {
    remember_console(handover_name(panel), {.font = font});
}

std::optional<Font> take_over_font(const std::string &panel) {
    const auto note = recall_console(handover_name(panel));
    unlink(record_path(handover_name(panel)).c_str());
    return note ? std::optional(note->font) : std::nullopt;
}

bool keeper_paused() {
    return exists(pause_path);
}

void pause_keeper(bool paused) {
    if (paused)
        write_file(pause_path, "");
    else
        unlink(pause_path);
}

Fd lock_console() {
    if (mkdir(state_directory, 0755) && errno != EEXIST)
        throw errno_error(state_directory);
    Fd lock(open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    if (!lock || flock(lock.get(), LOCK_EX))
        throw errno_error(lock_path);
    return lock;
}

} // namespace glcdctl
