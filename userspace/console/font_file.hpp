// SPDX-License-Identifier: GPL-2.0-only
// Finds a console font's file, and tells what it holds. setfont takes any file of the right length
// for a font, so it is given only what has been recognized here.
#pragma once

#include "console/bdf.hpp"
#include "image/bitmap.hpp"

#include <optional>

namespace glcdctl {

struct FontFile {
    Size cell; // 0x0 if the file only lists others
    // One of these is empty.
    std::string for_setfont;
    std::optional<BdfFont> bdf;
};

// As for setfont, the name may lack the folder of the system's fonts, and the file's endings. Gives
// "" if there is no such file.
std::string find_font_file(const std::string &name);

// Both throw if it is no font. Only the first decompresses.
FontFile read_font_file(const std::string &path);
FontFile recognize_font(const std::string &bytes, const std::string &name);

} // namespace glcdctl
