# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What glcd-run and glcd-kiosk know of panels and their seat.

# 72-glcd-session.rules looks for this.
SEAT_WANTED=/run/glcd-seat
SEAT_WAIT_S=60

warn() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
}

fail() {
	warn "$@"
	exit 1
}

misuse() {
	warn "$*; see '${0##*/} --help'"
	exit 2
}

# need PROGRAM PACKAGES
need() {
	type -P -- "$1" >/dev/null || fail "$1 is missing: sudo apt install $2"
}

# check_request SERVER PROGRAM...
check_request() {
	case ${1-} in
	x) need /usr/lib/xorg/Xorg "xserver-xorg-core xserver-xorg-input-libinput" && need xauth xauth ;;
	weston | cage) need "$1" "$1" ;;
	direct) ;;
	"") misuse "name x, weston, cage or direct, and a program" ;;
	*) misuse "'$1' is not x, weston, cage or direct" ;;
	esac
	[ $# -gt 1 ] || misuse "name a program after '$1'"
	type -P -- "$2" >/dev/null || fail "there is no program '$2', or it is not executable"
}

check_style() {
	[[ $1 = gtk || $1 = qt ]] || misuse "--style takes gtk or qt, not '$1'"
}

# find_panel NAME: sets panel, card and seat. An empty name means the first panel.
find_panel() {
	local links=(/dev/glcd/*/card)

	panel=${1:-$(basename "${links[0]%/card}")}
	card=$(readlink -e "/dev/glcd/$panel/card") || return
	seat=$(udevadm info --query=property --property=ID_SEAT --value "$card")
	seat=${seat:-seat0}
}

no_panel() {
	fail "there is no panel${1:+ called $1} in /dev/glcd; 'glcdctl doctor' may say why"
}

# Whoever opens a card that nobody holds becomes its master, and only a master gets as far
# as having DRM_IOCTL_AUTH_MAGIC's argument refused.
card_is_held() {
	/usr/bin/python3 -I -S - "$card" <<-'END'
		import errno, fcntl, os, sys
		try: fcntl.ioctl(os.open(sys.argv[1], os.O_RDWR), 0x40046411, bytes(4))
		except OSError as error: sys.exit(error.errno != errno.EACCES)
	END
}

require_free_card() {
	[[ -r $card && -w $card ]] ||
		fail "you may not open $card: 'sudo adduser $(id -un) video', and log in again"
	card_is_held || return 0
	[ "$seat" != seat0 ] ||
		fail "another program holds $panel. If it is the desktop:" \
			"'sudo glcd-config desktop off', and reboot"
	fail "another program holds $panel. If it is the kiosk: 'sudo systemctl stop \"glcd-kiosk@*\"'"
}

# Has logind announce the panels' seat, so that a session can be opened on it. Takes root.
announce_seat() {
	local session deadline=$((SECONDS + SEAT_WAIT_S))

	mkdir -p $SEAT_WANTED
	udevadm trigger --settle "$card"
	until session=$(loginctl show-seat --property=ActiveSession --value "$seat" 2>/dev/null); do
		((SECONDS < deadline)) || fail "logind does not announce $seat; is libpam-systemd installed?"
		sleep 0.2
	done
	# logind has left on seat0 a keyboard that was given to a seat that it did not know.
	udevadm trigger --settle --subsystem-match=input --tag-match="$seat"
	# A new session would stop the one that is there from drawing.
	[ -z "$session" ] || [ "$(loginctl show-session --property=State --value "$session")" != active ] ||
		fail "session $session has $seat; start a second panel's program without sudo"
}
