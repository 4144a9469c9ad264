# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2154 # glcd-run sets these
# Starts X, Weston or cage on $card, and tells the environment where it is.
#
# With $logind set, the server gets its devices from our session. Without, it opens the
# card itself and must leave our session alone, which may be the console's or the desktop's.
# Its sockets are in $folder, as the desktop's programs expect wayland-0 and :0 to be theirs.

FIRST_DISPLAY=50

# serve FILE COMMAND...: starts the server, and returns once it has made the file.
serve() {
	local ready=$1

	shift
	[ -n "$logind" ] || set -- env DBUS_SYSTEM_BUS_ADDRESS=unix:path=/dev/null "$@"
	XDG_RUNTIME_DIR=$folder setpriv --pdeathsig TERM "$@" </dev/null >"$folder/log" 2>&1 9>&- &
	server=$!
	until [ -s "$ready" ] || [ -S "$ready" ]; do
		kill -0 $server 2>/dev/null || server_failed
		sleep 0.1
	done
}

server_failed() {
	tail -n 20 "$folder/log" >&2
	fail "$kind has ended, with the words above"
}

# seat_has KIND...: whether the seat has an input device of one of udev's kinds.
seat_has() {
	local matches=("${@/#/--property-match=ID_INPUT_}")

	[ "$seat" = seat0 ] || matches+=("--tag-match=$seat")
	[ -n "$(udevadm trigger --dry-run --verbose --subsystem-match=input "${matches[@]}")" ]
}

# Says where keys will go, if that may be a surprise.
explain_keys() {
	local front

	[ "$seat" != seat0 ] || return 0
	if ! seat_has KEY=1; then
		warn "no keyboard belongs to the panel; 'man glcd-run' says how to give it one"
	elif [ "$kind" = cage ] && [ -z "$logind" ]; then
		warn "cage gets the panel's keyboard only if started with sudo"
	else
		front=$(loginctl show-seat --property=ActiveSession --value seat0 2>/dev/null) || return 0
		[ -z "$front" ] || [ "$(loginctl show-session --property=Type --value "$front")" != tty ] ||
			warn "the text console is logged in, and gets the panel's keys too"
	fi
}

start_x() {
	local number=$FIRST_DISPLAY device options=(-seat "$seat") focus_options=()

	[ "$seat" != seat0 ] || options=("vt$XDG_VTNR" -keeptty)
	if seat_has MOUSE=1 TOUCHPAD=1; then
		focus_options=(--follow-pointer)
	else
		options+=(-nocursor)
	fi
	while [ -e /tmp/.X$number-lock ] || [ -e /tmp/.X11-unix/X$number ]; do
		number=$((number + 1))
	done
	device=$(readlink -e "/sys/class/drm/${card##*/}/device")
	sed "s|\"platform:.*\"|\"platform:$device\"|" "$examples/xorg-panel.conf" >"$folder/xorg.conf"
	export XAUTHORITY=$folder/Xauthority
	: >"$XAUTHORITY"
	xauth -q <<<"add :$number . $(mcookie)"
	# Not through Debian's wrapper, which admits only users at the console.
	# shellcheck disable=SC2094 # serve only looks at the file
	serve "$folder/ready" /usr/lib/xorg/Xorg :$number -config "$folder/xorg.conf" \
		-auth "$XAUTHORITY" -logfile "$folder/Xorg.log" -displayfd 8 -nolisten tcp -noreset \
		"${options[@]}" "${server_options[@]}" 8>"$folder/ready"
	export DISPLAY=:$number XDG_SESSION_TYPE=x11
	# It must be watching before the program opens its first window.
	read -r _ < <(exec /usr/bin/python3 -I -S "$library/give_focus.py" "${focus_options[@]}" \
		</dev/null 2>>"$folder/log") || warn "the program may not get the keyboard focus"
}

# serve_wayland FILE COMMAND...
serve_wayland() {
	serve "$1" env LIBSEAT_BACKEND="${logind:-noop}" "${@:2}"
	export WAYLAND_DISPLAY=$folder/wayland-0 XDG_SESSION_TYPE=wayland
}

start_weston() {
	[ -n "$logind" ] || [[ $(weston --version) != "weston 10."* ]] ||
		fail "Weston 10 needs a session of logind's on the panel's seat: use sudo"
	serve_wayland "$folder/wayland-0" "$examples/glcd-weston" "$panel" --socket=wayland-0 \
		"${server_options[@]}"
}

start_cage() {
	local backends=drm,libinput options=(-d) access=()

	# Without logind, wlroots takes itself to be on seat0, and would read the desktop's keys.
	[ -n "$logind" ] || backends=drm
	# Debian 12's wlroots waits in vain for libseat's "noop" to say that it is ready.
	[ -n "$logind" ] || [[ $(cage -v 2>&1) != *" 0.1.4"* ]] ||
		access=(LIBSEAT_BACKEND=builtin SEATD_VTBOUND=0)
	[ "$seat" != seat0 ] || options+=(-s)
	# cage lives as long as its child, which lives as long as we keep this open.
	mkfifo "$folder/hold"
	exec 9<>"$folder/hold"
	# Xwayland would take :0.
	# shellcheck disable=SC2016 # for cage's child
	serve_wayland "$folder/ready" "${access[@]}" WLR_BACKENDS=$backends WLR_DRM_DEVICES="$card" \
		WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 WLR_XWAYLAND=/nonexistent \
		cage "${options[@]}" "${server_options[@]}" -- \
		sh -c 'exec <"$0/hold"; echo >"$0/ready"; read -r _' "$folder"
}
