#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# beside.sh plain|sudo: glcd-run in a new installation, alone and beside the desktop.

# shellcheck source=tools/testing/selftests/session/common.sh
. ./common.sh

# start SERVER ssh|console [sudo]
start() {
	local options=()

	[ "$1" != weston ] || options=(-o --debug)
	launch "$1" "${@:2}" glcd-run "${options[@]}" "$1"
	on_glass "$1" "$1" && words_arrived "$1"
}

# The console's keyboard and screen must stay the console's.
alone() {
	start "$1" console && grep -q "no keyboard belongs" /tmp/login.log &&
		expect "the terminal in front" "$(</sys/class/tty/tty0/active)" tty8 &&
		expect "its keyboard" "$(kbd_mode -C /dev/tty8 | grep -o Unicode)" Unicode &&
		is_free "$HDMI_CARD" && finish "$1"
}

# logind keeps open what it has handed out.
from_logind() {
	expect "the seat" "$(within "$1" printenv XDG_SEAT)" seat-glcd &&
		readlink /proc/"$(systemctl show -P MainPID systemd-logind)"/fd/* | grep -qx "$PANEL_CARD"
}

# beside SERVER KEYS [sudo]: KEYS is what the panel's program is to get.
beside() {
	start "$1" ssh "${@:3}" || return
	[ -z "${3-}" ] || from_logind "$1" || return
	: >/tmp/desktop/keys
	# The desktop's key follows the panel's, so that it shows one that went astray.
	press $PANEL_KEYBOARD p && await typed "$1" "$2" && press $DESKTOP_KEYBOARD d &&
		await test -s /tmp/desktop/keys &&
		expect "the desktop's keys" "$(</tmp/desktop/keys)" d &&
		on_glass "$1" "$1" && expect "the panel's keys" "$(<"/tmp/$1/keys")" "$2" &&
		press $PANEL_KEYBOARD ctrl alt f3 && desktop_is_as_it_was && finish "$1" &&
		desktop_is_as_it_was
}

desktop_keeps_off() {
	start_desktop "" && desktop_is_as_it_was && is_free "$PANEL_CARD" &&
		expect "logind's seats" "$(loginctl list-seats --no-legend)" seat0
}

released_script() {
	login ssh /usr/local/share/glcd/glcd-weston panel0 --socket=panel --debug &
	server=$!
	rm -rf /tmp/released
	await test -S /run/user/1000/panel || return
	WAYLAND_DISPLAY=/run/user/1000/panel XDG_RUNTIME_DIR=/tmp "$TERMINAL" released >/dev/null 2>&1 &
	on_glass released weston && desktop_is_as_it_was && stop_server >/dev/null &&
		await is_free "$PANEL_CARD"
}

status_is_passed_on() {
	login ssh sudo glcd-run direct sh -c 'exit 7'
	expect "the status" $? 7
}

# says WORDS ARGUMENT...
says() {
	local said

	! said=$(runuser -u "${AS:-pi}" -- glcd-run "${@:2}" 2>&1) && [[ $said = *"$1"* ]] ||
		! echo "# ${*:2}: $said"
}

mistakes_are_named() {
	says "name x" && says "'sway' is not" sway true && says "name a program" cage &&
		says "no program 'nope'" x nope && says "no panel called glcd7" -p glcd7 x true &&
		says "needs a value" -p && says "no option" --fast x true &&
		says "takes gtk or qt, not 'x'" --style x true &&
		AS=nobody says "adduser nobody video" x true && says "Unrecognized option" -o -nope x true
}

ktap_print_header
if [ "$1" = plain ]; then
	ktap_set_plan 9
	check "X starts alone from a console login, and leaves the console be" alone x
	check "cage does" alone cage
else
	ktap_set_plan 6
fi
check "the desktop keeps to the other card, and logind knows no other seat" desktop_keeps_off
check "loginctl gives the panels a keyboard" give_keyboard
if [ "$1" = plain ]; then
	check "X runs beside the desktop, each with its own keys" beside x p
	check "cage runs beside it, and reads no keys" beside cage ""
	if [[ $(weston --version) = "weston 10."* ]]; then
		check "Weston 10 asks for sudo" says "use sudo" weston true
		ktap_test_skip "glcd-weston runs beside it: Weston 10 needs logind or root"
	else
		check "Weston runs beside it, each with its own keys" beside weston p
		check "glcd-weston runs beside it" released_script
	fi
	check "mistakes are named" mistakes_are_named
	stop_desktop
else
	for kind in x weston cage; do
		check "with sudo, $kind runs on the panel's seat, each with its own keys" \
			beside $kind p sudo
	done
	check "the program's status is passed on" status_is_passed_on
fi
ktap_finished
