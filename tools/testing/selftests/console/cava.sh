#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# On a console, cava prints its bars as the letters A to H, and loads a font that has bars there.
# The pictures stay in /out.
# shellcheck disable=SC2317 # the cases are called by name

# shellcheck source=tools/testing/selftests/console/samples.sh
. ./samples.sh

GLCDCTL=/usr/local/bin/glcdctl

type_keys() {
	python3 -IS -c 'import fcntl, sys, termios
for byte in sys.argv[1].encode():
    fcntl.ioctl(0, termios.TIOCSTI, bytes([byte]))' "$1" </dev/tty1
}

log_in() {
	mkdir -p /run/systemd/system/getty@tty1.service.d
	printf '[Service]\nExecStart=\nExecStart=/sbin/agetty --autologin pi %%I linux\n' \
		>/run/systemd/system/getty@tty1.service.d/autologin.conf
	systemctl daemon-reload
	systemctl restart getty@tty1
	await grep -q 'pi@' /dev/vcs1
}

# The service has seen tty1 when it puts a later terminal right.
service_has_looked() {
	setfont -C /dev/tty6 $FONTS/glcd-4x6.psf
	await size_is 40x16 6
}

cava_shows_bars_and_the_panels_font_comes_back() {
	learn 6x8 $FONTS/glcd-6x8.psf
	mkfifo -m 666 /tmp/sound
	printf '[general]\nframerate=5\n[input]\nmethod=fifo\nsource=/tmp/sound\n' >/tmp/cava.conf
	# It outlasts cava, which closes the pipe.
	cat /dev/urandom 1<>/tmp/sound &
	ctl console enable
	log_in

	type_keys $'clear; cava -p /tmp/cava.conf\n'
	await grep -q HH /dev/vcs1
	service_has_looked
	flush "$panel"
	glass "$panel" >/out/cava.pbm
	setfont -C /dev/tty1 -o found.psf
	setfont -C /dev/tty$SCRATCH_TTY cava
	setfont -C /dev/tty$SCRATCH_TTY -o wanted.psf
	cmp found.psf wanted.psf

	type_keys $'\x03'
	await size_is 40x16
	service_has_looked
	flush "$panel"
	glass "$panel" >/out/afterwards.pbm
	glass_has_font 6x8
}

run_cases cava_shows_bars_and_the_panels_font_comes_back
