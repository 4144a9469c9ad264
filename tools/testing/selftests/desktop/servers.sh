#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# servers.sh x|weston: that server and its clients on each panel, checked against
# its own screenshots.

# shellcheck source=tools/testing/selftests/desktop/checks.sh
. /src/tools/testing/selftests/desktop/checks.sh

run_x() {
	start_x "$1" && x_shown "$1" && stop_server
}

run_weston() {
	start_weston "$1" && weston_shown "$1" && stop_server
}

panels=(/sys/bus/platform/devices/panel*)
ktap_print_header
ktap_set_plan ${#panels[@]}
[ -e /dev/glcd ] || start_udev
for path in "${panels[@]}"; do
	check "$(<"$path/module"): the glass shows what $1 and its clients drew" "run_$1" "${path##*/}"
done
ktap_finished
