// SPDX-License-Identifier: GPL-2.0-only
#include "console/programs.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/strings.hpp"

#include <algorithm>
#include <linux/major.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <tuple>

namespace glcdctl {
namespace {

constexpr const char *process_folders = "/proc/[0-9]*";
constexpr std::size_t max_proc_bytes = 4 << 20;

// /proc cuts a name to 15 characters. The last two are console-setup's scripts for udev.
constexpr std::string_view font_loaders[] = {"setfont", "setupcon", "cached_setup_fo",
                                             "cached_setup_te"};
constexpr std::string_view shell_names[] = {"sh",   "ash", "bash", "dash", "ksh",
                                            "mksh", "zsh", "csh",  "tcsh", "fish"};
// These only wait, and load no font.
constexpr std::string_view idle_names[] = {"agetty",  "getty",  "mingetty", "login",
                                           "sulogin", "sd-pam", "sleep"};

// From /proc/PID/stat.
struct ProcessStatus {
    std::string name;
    dev_t terminal;
    bool in_foreground;
    std::int64_t started;
};

// Empty if the process has ended.
std::string read_proc(const std::string &path) {
    try {
        return read_file(path, max_proc_bytes);
    } catch (const Error &) {
        return {};
    }
}

std::optional<ProcessStatus> process_status(const std::string &folder) {
    // The name is in brackets, and may itself hold any character.
    const std::string line = read_proc(folder + "/stat");
    const std::size_t start = line.find('(') + 1;
    const std::size_t end = line.rfind(") ");
    if (end == std::string::npos)
        return {};

    // proc(5) numbers the fields, and the first after the name is 3.
    const std::vector<std::string> fields = split(line.substr(end + 2), ' ');
    const auto field = [&](std::size_t number) {
        return parse_integer(fields.at(number - 3)).value_or(0);
    };
    if (fields[0] == "Z")
        return {};
    return ProcessStatus{line.substr(start, end - start), static_cast<dev_t>(field(7)),
                         field(5) == field(8), field(22)};
}

bool uses_terminal(const std::string &folder, const ProcessStatus &status, unsigned terminal) {
    const dev_t device = makedev(TTY_MAJOR, terminal);
    if (status.terminal == device)
        return status.in_foreground;
    struct stat output {};
    return !stat((folder + "/fd/1").c_str(), &output) && S_ISCHR(output.st_mode) &&
           output.st_rdev == device;
}

enum class Activity { Program, Script, Idle };

Activity activity_of(const std::string &command) {
    const std::vector<std::string> words = split(command, '\0');
    // A login shell is "-bash", and what systemd is about to start is "(agetty)".
    std::string name = base_name(words.at(0));
    std::erase_if(name, [](char c) { return c == '(' || c == ')'; });
    name.erase(0, name.starts_with('-'));

    if (name.empty() || std::ranges::count(idle_names, name))
        return Activity::Idle;
    if (!std::ranges::count(shell_names, name))
        return Activity::Program;
    const bool has_script =
        std::any_of(words.begin() + 1, words.end(), [](const std::string &word) {
            return !word.empty() && !word.starts_with('-');
        });
    return has_script ? Activity::Script : Activity::Idle;
}

} // namespace

// Only root's count, so that no other user can hold the console up.
bool console_setup_runs() {
    return std::ranges::any_of(find_paths(process_folders), [](const std::string &folder) {
        const auto status = process_status(folder);
        struct stat owner {};
        return status && std::ranges::count(font_loaders, status->name) &&
               !stat(folder.c_str(), &owner) && owner.st_uid == 0;
    });
}

bool TerminalProgram::still_runs() const {
    const auto status = process_status(folder);
    return status && uses_terminal(folder, *status, terminal);
}

std::optional<TerminalProgram> program_on(unsigned terminal) {
    std::optional<TerminalProgram> best;
    std::tuple<bool, Activity, std::int64_t> best_rank;

    for (const std::string &folder : find_paths(process_folders)) {
        const auto status = process_status(folder);
        if (!status || !uses_terminal(folder, *status, terminal))
            continue;
        const std::string command = read_proc(folder + "/cmdline");
        const Activity activity = activity_of(command);
        const bool from_elsewhere = status->terminal != makedev(TTY_MAJOR, terminal);
        const std::tuple rank(from_elsewhere, activity, status->started);
        if (activity != Activity::Idle && (!best || rank < best_rank)) {
            best = {terminal, folder, command};
            best_rank = rank;
        }
    }
    return best;
}

} // namespace glcdctl
