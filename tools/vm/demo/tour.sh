#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The guest's side of "make demo": the console, X and Weston in turn.
set -eu
# shellcheck source=tools/vm/demo/session.sh
. /src/tools/vm/demo/session.sh

DEMO=/src/tools/vm/demo
MODULE=$(<"$(attribute panel0 module)")
read -r WIDTH HEIGHT < <(panel_size panel0)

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

console_scene() {
	local commands=('uname -sm' 'cat controller')

	((HEIGHT < 128)) || commands=('uname -sr' 'cat module controller' 'ls /dev/glcd/*')
	setting panel0 invert 1
	start_console panel0 Lat15-Terminus12x6
	{
		((HEIGHT < 128)) || printf '\e[7m\e[K%-*s\e[m\n' $((WIDTH / 6)) \
			" Linux console, ${WIDTH}x$HEIGHT"
		(cd "$(attribute panel0 '')" && $DEMO/recite.sh "${commands[@]}")
	} >/dev/tty1
	send console
	setting panel0 invert 0
}

mapped() {
	xwd -silent -name "$1" >/dev/null 2>&1
}

x_scene() {
	local clock=$((HEIGHT < 128 ? 44 : 58)) commands=("cat module")
	local left=$((WIDTH - clock - 6)) across=6 down=10

	((WIDTH >= 192)) || across=5 down=7
	((HEIGHT < 128)) || commands+=("cat controller" "cat width height" "cat rendering")
	start_x panel0
	xsetroot -gray
	twm -f $DEMO/twmrc >>/out/clients.log 2>&1 &
	xclock -norender -padding 3 -geometry "${clock}x$clock+$left+3" >>/out/clients.log 2>&1 &
	await mapped xclock
	if ((HEIGHT >= 128)); then
		xeyes +render -geometry "${clock}x36+$left+76" >>/out/clients.log 2>&1 &
		await mapped xeyes
	fi
	terminal xterm -T xterm -fn "${across}x$down" \
		-geometry "$(((left - 13) / across))x$(((HEIGHT - 18) / down))+4+3" \
		-e $DEMO/recite.sh --stay "${commands[@]}"
	send x
	stop_server
}

weston_scene() {
	local commands=('weston --version')

	((WIDTH >= 240)) || commands=('cat module')
	((HEIGHT < 128)) || commands+=('cat controller' 'cat rendering')
	setting panel0 rendering ordered
	start_weston panel0 --config=$DEMO/weston.ini
	LC_ALL=C.UTF-8 terminal foot --config=$DEMO/foot.ini $DEMO/recite.sh --stay "${commands[@]}"
	send weston
	stop_server
}

# X's programs are slow to load fonts for any other locale.
export LC_ALL=C
start_udev
console_scene
x_scene
weston_scene

if ! grep -qx 'total 0' "$(model panel0 violations)"; then
	echo "The model of the $MODULE counted violations:"
	grep -v ' 0$' "$(model panel0 violations)"
	exit 1
fi
