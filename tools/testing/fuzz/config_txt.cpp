// SPDX-License-Identifier: GPL-2.0-only
// Any text can be read as a config.txt, and what is found in it stands on the line reported.
#include "driver/config_txt.hpp"
#include "frame/strings.hpp"

#include <cstdlib>

using namespace glcdctl;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    const std::string_view text(reinterpret_cast<const char *>(data), size);
    const std::vector<std::string> lines = split(text, '\n');
    const auto require_on_line = [&](unsigned line, const std::string &part) {
        if (part.empty() || lines.at(line - 1).find(part) == std::string::npos)
            std::abort();
    };
    const ConfigTxt config = parse_config_txt(text);

    for (const ConfigTxt::Overlay &overlay : config.overlays) {
        require_on_line(overlay.line, overlay.name);
        for (const ConfigTxt::Parameter &parameter : overlay.parameters)
            require_on_line(parameter.line, parameter.name);
    }
    for (const auto &[line, lost] : config.long_lines) {
        require_on_line(line, lost);
        if (lines.at(line - 1).size() <= max_config_line)
            std::abort();
    }
    return 0;
}
