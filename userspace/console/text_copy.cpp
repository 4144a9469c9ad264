// SPDX-License-Identifier: GPL-2.0-only
#include "console/text_copy.hpp"

#include "base/error.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace glcdctl {
namespace {

// Rows, columns and the cursor's place, a byte each; then two bytes a cell.
constexpr std::size_t vcsa_head_bytes = 4;

struct CellGrid {
    const std::string &bytes;

    unsigned rows() const { return static_cast<unsigned char>(bytes[0]); }
    unsigned columns() const { return static_cast<unsigned char>(bytes[1]); }
    // Without the colours, which a font of 512 glyphs changes.
    char glyph(unsigned x, unsigned y) const {
        return bytes[vcsa_head_bytes + 2 * (y * columns() + x)];
    }
};

// The kernel keeps the left of the rows round the cursor.
bool is_cut_from(CellGrid part, CellGrid whole) {
    const unsigned rows = std::min(part.rows(), whole.rows());
    const unsigned columns = std::min(part.columns(), whole.columns());

    for (unsigned top = 0; top + rows <= whole.rows(); top++) {
        bool same = true;
        for (unsigned i = 0; same && i < rows * columns; i++)
            same =
                part.glyph(i % columns, i / columns) == whole.glyph(i % columns, top + i / columns);
        if (same)
            return true;
    }
    return false;
}

} // namespace

// Empty if the terminal has gone, or has changed its size meanwhile.
std::string TextCopy::read_screen() const {
    std::string bytes(vcsa_head_bytes, '\0');
    if (pread(screen_.get(), bytes.data(), bytes.size(), 0) != std::ssize(bytes))
        return {};
    const std::string size = bytes.substr(0, 2);
    bytes.resize(vcsa_head_bytes + 2 * CellGrid{bytes}.rows() * CellGrid{bytes}.columns());
    if (pread(screen_.get(), bytes.data(), bytes.size(), 0) != std::ssize(bytes) ||
        !bytes.starts_with(size))
        return {};
    return bytes;
}

void TextCopy::follow(unsigned terminal) {
    screen_ = Fd::open("/dev/vcsa" + std::to_string(terminal), O_RDWR);
    copy_ = read_screen();
}

void TextCopy::refresh() {
    std::string now = read_screen();
    if (now.empty())
        screen_ = Fd();
    else if (now.starts_with(copy_.substr(0, 2)))
        copy_ = std::move(now);
}

void TextCopy::restore_after(const Terminal &terminal,
                             const std::function<void()> &load_font) const {
    const std::string cut = read_screen();

    load_font();
    if (!cut.empty() && !copy_.empty() && is_cut_from({cut}, {copy_}) &&
        pwrite(screen_.get(), copy_.data(), copy_.size(), 0) < 0)
        throw errno_error(terminal.path() + ": cannot put the text back");
}

} // namespace glcdctl
