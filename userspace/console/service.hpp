// SPDX-License-Identifier: GPL-2.0-only
// glcd-console.service and its file. The unit itself never changes, so no text of the user's comes
// near systemd's quoting.
#pragma once

#include <optional>
#include <string>

namespace glcdctl {

constexpr const char *console_config_path = "/etc/glcd/console.conf";

struct ConsoleConfig {
    std::string panel; // as --panel takes it; "" for the only one
    unsigned terminal = 1;
    std::string font; // "" for the one that suits the panel
    // True unless --light-text was given. The panel then has its style from config.txt.
    bool dark_text = true;
};

// Nothing if there is no file. Throws if it has a mistake.
std::optional<ConsoleConfig> read_console_config();

// Throws what enable_console_service() would, if that can be known, and changes nothing.
void check_console_service(const ConsoleConfig &config);
// Also starts it anew. Returns false if that must wait for a boot, as systemd is not running.
bool enable_console_service(const ConsoleConfig &config);
// Needs no systemd. Returns whether there was anything to undo.
bool disable_console_service();
bool console_service_enabled();

} // namespace glcdctl
