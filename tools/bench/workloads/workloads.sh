#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs everyday programs on each panel, and records what they make it show.

# shellcheck source=/dev/null
. "$KTAP_HELPERS"
# shellcheck source=../../vm/demo/session.sh
. /src/tools/vm/demo/session.sh || exit

# measure NAME WARM-UP-SECONDS SECONDS COMMAND...
measure() {
	local name=$1 warm_up=$2 seconds=$3 client

	"${@:4}" &
	client=$!
	sleep "$warm_up"
	if record "${device#panel}" "$name" "$seconds"; then
		ktap_test_pass "$device: $name"
	else
		ktap_test_fail "$device: $name"
	fi
	kill "$client"
	wait "$client"
}

# Sleeps without starting a process, which would compete with the driver.
exec {never}<> <(:)
pause() {
	read -r -t "$1" -u "$never"
}

# Ten keys a second.
typing() {
	local key

	while IFS= read -r -n1 key; do
		printf %s "$key"
		pause 0.1
	done < <(yes 'ls -l /var/log | sort -k5 -n | tail; ') >/dev/tty1
}

# Five lines a second, cut to the console's width, on a console that is already full.
log() {
	local line rows columns

	read -r rows columns < <(stty -F /dev/tty1 size)
	dmesg -t | cut -c "1-$((columns - 1))" >/tmp/log
	tail -n "$rows" /tmp/log >/dev/tty1
	while IFS= read -r line; do
		echo "$line"
		pause 0.2
	done </tmp/log >/dev/tty1
}

console_top() {
	TERM=linux exec top -d 1 <>/dev/tty1 >&0
}

export LC_ALL=C
devices=(/sys/bus/platform/drivers/glcd/panel*)
ktap_print_header
ktap_set_plan $((6 * ${#devices[@]}))
start_udev || exit

for device in "${devices[@]##*/}"; do
	read -r width height < <(panel_size "$device")

	start_console "$device" && measure typing 1 4 typing
	start_console "$device" && measure log 1 14 log
	start_console "$device" && measure top 2 10 console_top

	start_x "$device" && measure xclock 3 10 xclock -update 1 -geometry "${width}x$height+0+0"
	stop_server
	start_weston "$device" && measure weston 2 1 weston-simple-shm
	stop_server

	setting "$device" rendering ordered
	measure video 0.5 1 video "${device#panel}"
done

ktap_finished
