// SPDX-License-Identifier: GPL-2.0-only
#include "checks.hpp"

#include "config_txt.hpp"
#include "frame/files.hpp"
#include "frame/strings.hpp"
#include "panel.hpp"
#include "settings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glcdctl {
namespace {

using enum Finding::Level;

constexpr std::size_t max_config_bytes = 1 << 20;
constexpr std::size_t max_config_files = 32;

void check_values(Findings &findings, const std::string &path, const ConfigTxt::Overlay &overlay) {
    for (const ConfigTxt::Parameter &parameter : overlay.parameters) {
        for (const glcd_setting setting : all_settings()) {
            const auto &info = glcd_setting_info[setting];
            const std::string where = fmt::format("{}, line {}", path, parameter.line);
            if (parameter.name == info.parameter) {
                try {
                    parse_setting(setting, parameter.value);
                } catch (const Error &error) {
                    findings.push_back({problem, "parameter", where + ": " + error.what(),
                                        fmt::format("Correct {}=, and reboot.", info.parameter)});
                }
            } else if (parameter.name == info.name || parameter.name == info.property) {
                findings.push_back({problem, "parameter",
                                    fmt::format("{}: the overlay has no {}", where, parameter.name),
                                    fmt::format("Write {}, and reboot.", info.parameter)});
            }
        }
    }
}

void check_overlay(Findings &findings, const std::string &folder, const std::string &path,
                   const ConfigTxt::Overlay &overlay) {
    const std::string where = fmt::format("{}, line {}", path, overlay.line);
    const std::string file = fmt::format("{}overlays/{}.dtbo", folder, overlay.name);

    if (!exists(folder + "overlays") || exists(file)) {
        findings.push_back({ok, "config", fmt::format("{}: loads {}", where, overlay.name), {}});
    } else {
        findings.push_back({problem, "overlay-file", fmt::format("{}: there is no {}", where, file),
                            "Check the name, or install the overlays: they come with the package "
                            "glcd-dkms, and with \"sudo make install\"."});
    }
    if (!overlay.section.empty())
        findings.push_back(
            {warning, "section",
             fmt::format("{}: it is under [{}], and holds only there", where, overlay.section),
             "If that does not describe this machine, put [all] above the line."});
    check_values(findings, path, overlay);
}

} // namespace

void check_config_txt(Findings &findings, const std::string &path) {
    const std::string folder = path.substr(0, path.rfind('/') + 1);
    std::vector<std::string> files{path};
    bool any = false;

    for (std::size_t i = 0; i < std::min(files.size(), max_config_files); i++) {
        const std::string file = files[i];
        const ConfigTxt config = parse_config_txt(read_text(file, max_config_bytes));

        for (const auto &[line, lost] : config.long_lines)
            findings.push_back(
                {problem, "long-line",
                 fmt::format("{}, line {}: longer than {} characters, so the firmware drops {}",
                             file, line, max_config_line, quote(lost)),
                 "Move some parameters to a line that starts with dtparam=, just below it."});
        for (const ConfigTxt::Overlay &overlay : config.overlays) {
            if (!lower(overlay.name).starts_with("glcd"))
                continue;
            any = true;
            check_overlay(findings, folder, file, overlay);
        }
        for (const std::string &name : config.includes) {
            if (exists(folder + name) && !std::count(files.begin(), files.end(), folder + name))
                files.push_back(folder + name);
        }
    }
    if (!any)
        findings.push_back({problem, "config", path + " loads no glcd overlay",
                            "Add a line such as dtoverlay=glcd-pg240128 under [all], and reboot."});
}

} // namespace glcdctl
