// SPDX-License-Identifier: GPL-2.0-only
#include "config_txt.hpp"

#include "frame/strings.hpp"

namespace glcdctl {
namespace {

std::string_view without_comment(std::string_view line) {
    return trim(line.substr(0, line.find('#')));
}

// Splits at the first of the separators; without one, the second part is empty.
std::pair<std::string_view, std::string_view> halves(std::string_view text,
                                                     std::string_view separators) {
    const std::size_t at = text.find_first_of(separators);
    return {trim(text.substr(0, at)), at == text.npos ? "" : trim(text.substr(at + 1))};
}

void add_parameters(ConfigTxt::Overlay &overlay, unsigned line, std::string_view list) {
    for (const std::string &item : split(list, ',')) {
        const auto [name, value] = halves(item, "=");
        if (!name.empty())
            overlay.parameters.push_back(
                {line, std::string(name), value.empty() ? "on" : std::string(value)});
    }
}

} // namespace

ConfigTxt parse_config_txt(std::string_view text) {
    ConfigTxt config;
    std::string section;
    bool skipping = false;
    bool in_overlay = false;
    unsigned number = 0;

    for (const std::string &whole : split(text, '\n')) {
        const std::string_view line =
            without_comment(std::string_view(whole).substr(0, max_config_line));
        number++;

        if (line.starts_with('[')) {
            section = lower(halves(line.substr(1), "]").first);
            // Filters add up, and only [all] takes them away.
            skipping = section == "none" || (skipping && section != "all");
            if (section == "all")
                section.clear();
            continue;
        }
        if (skipping)
            continue;
        if (const std::string_view meant = without_comment(whole); meant != line)
            config.long_lines.push_back({number, std::string(meant.substr(line.size()))});

        const auto [key, value] = halves(line, "= \t");
        if (key == "include" && !value.empty()) {
            config.includes.emplace_back(value);
        } else if (key == "dtoverlay") {
            const auto [name, parameters] = halves(value, ",:");
            in_overlay = !name.empty();
            if (in_overlay) {
                config.overlays.push_back({number, std::string(name), section, {}});
                add_parameters(config.overlays.back(), number, parameters);
            }
        } else if (key == "dtparam" && in_overlay) {
            add_parameters(config.overlays.back(), number, value);
        }
    }
    return config;
}

} // namespace glcdctl
