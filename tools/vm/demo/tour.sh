#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest's side of "make demo": the console, X, a Qt window and Weston, with no setting changed.
# The servers' own screenshots, in colour, are left in /out.
set -eu
# shellcheck source=tools/vm/demo/session.sh
. /src/tools/vm/demo/session.sh

DEMO=/src/tools/vm/demo
MODULE=$(<"$(attribute panel0 module)")
read -r WIDTH HEIGHT < <(panel_size panel0)
PHOTO_WIDTH=$(</mnt/photo.width)

at_rest() {
	flush panel0 && glass panel0 >/tmp/before.pbm
	sleep 1
	flush panel0 && glass panel0 | cmp -s - /tmp/before.pbm
}

# send NAME: gives the host the glass, as link.py reads it.
send() {
	await at_rest
	echo "glass $1 $(od -An -v -tx1 /tmp/before.pbm | tr -d ' \n')"
}

# terminal COMMAND...: returns when that terminal has shown what recite.sh printed.
terminal() {
	rm -f /tmp/session-shown
	(cd "$(attribute panel0 '')" && exec "$@" >>/out/clients.log 2>&1 </dev/null) &
	await test -e /tmp/session-shown
}

# banner TEXT: a line of black on grey.
banner() {
	printf '\e[30;47m%-*s\e[m\n' $((WIDTH / 6)) " $1"
}

# Words in colours that a plain threshold would lose.
colours() {
	printf '\e[31mred \e[34mblue \e[35mpink \e[30;42m green \e[m'
	((WIDTH < 192)) || printf ' \e[37;41m alarm \e[m'
	echo
}

console_scene() {
	local commands=('uname -sm')

	((HEIGHT < 128)) || commands=('uname -sr' 'cat module controller' 'ls --color /dev/glcd/*')
	start_console panel0 Lat15-Terminus12x6
	{
		banner "Linux console $((WIDTH / 6))x$((HEIGHT / 12))"
		colours
		(cd "$(attribute panel0 '')" && $DEMO/recite.sh "${commands[@]}")
	} >/dev/tty1
	send console
}

mapped() {
	xwd -silent -name "$1" >/dev/null 2>&1
}

x_scene() {
	local left=$((WIDTH - PHOTO_WIDTH - 4)) commands=('arch')
	# The cell of DejaVu Sans Mono at 11 pixels.
	local across=7 down=14

	((WIDTH < 192)) || commands=('cat module')
	((HEIGHT < 128)) || commands+=('cat rendering' 'uname -sm')
	start_x panel0
	xsetroot -solid '#deddda'
	twm -f $DEMO/twmrc >>/out/clients.log 2>&1 &
	xwud -in /mnt/photo.xwd -vis default -geometry "+$left+2" >>/out/clients.log 2>&1 &
	await mapped 'xwud: Photo'
	terminal xterm -T xterm -fa 'DejaVu Sans Mono:pixelsize=11' -bg '#fdf6e3' -fg '#073642' \
		-geometry "$(((left - 10) / across))x$(((HEIGHT - 20) / down))+2+2" \
		-e $DEMO/recite.sh --stay "${commands[@]}"
	send x
	xwd -root -silent >/out/x.xwd
	stop_server
}

window_scene() {
	start_x panel0
	read -r _ < <(exec python3 /src/userspace/session/give_focus.py 2>>/out/clients.log </dev/null)
	LC_ALL=C.UTF-8 python3 $DEMO/window.py >/out/window.json 2>>/out/clients.log </dev/null &
	await test -s /out/window.json
	send window
	xwd -root -silent >/out/window.xwd
	stop_server
}

weston_scene() {
	local commands=('weston --version')

	((WIDTH >= 240)) || commands=('cat module')
	((WIDTH >= 192)) || commands=('arch')
	((HEIGHT < 128)) || commands+=('cat controller' 'cat rendering')
	start_weston panel0 --config=$DEMO/weston.ini
	LC_ALL=C.UTF-8 terminal foot --config=$DEMO/foot.ini $DEMO/recite.sh --stay "${commands[@]}"
	send weston
	(cd "$(mktemp -d)" && weston-screenshooter && cp ./*.png /out/weston.png)
	stop_server
}

# X's programs are slow to load fonts for any other locale.
export LC_ALL=C
start_udev
console_scene
x_scene
window_scene
weston_scene

if ! grep -qx 'total 0' "$(model panel0 violations)"; then
	echo "The model of the $MODULE counted violations:"
	grep -v ' 0$' "$(model panel0 violations)"
	exit 1
fi
