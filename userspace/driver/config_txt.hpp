// SPDX-License-Identifier: GPL-2.0-only
// A Raspberry Pi's config.txt, read as far as it concerns overlays.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace glcdctl {

// The firmware drops the rest of a longer line, without a word.
constexpr std::size_t max_config_line = 98;

struct ConfigTxt {
    struct Parameter {
        unsigned line;
        std::string name;
        std::string value; // "on" if none is given
    };
    struct Overlay {
        unsigned line;
        std::string name;
        std::string section; // the last filter, such as "pi4"; "" if the line holds everywhere
        // With those of the dtparam lines that follow.
        std::vector<Parameter> parameters;
    };
    struct LongLine {
        unsigned line;
        std::string lost;
    };

    std::vector<Overlay> overlays;
    // Lines that are cut within a setting; one cut within a comment loses nothing.
    std::vector<LongLine> long_lines;
    std::vector<std::string> includes;
};

// Takes text with "\n" line ends. Lines under [none] are passed over.
ConfigTxt parse_config_txt(std::string_view text);

} // namespace glcdctl
