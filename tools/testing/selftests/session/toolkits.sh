#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# GTK and Qt programs under glcd-run: they start, get the focus and the keys, and take the style.

# shellcheck source=tools/testing/selftests/session/common.sh
. ./common.sh

WINDOW=(/usr/bin/python3 "$HERE/window.py")
# It does not reach the middle of the panel, where X puts the pointer.
SMALL=(50 24)
read -ra WHOLE < <(panel_size panel0)

# start ARGUMENT...: runs them as glcd-run's.
start() {
	rm -rf /tmp/window
	login ssh sudo glcd-run "$@" &
	server=$!
}

gets_keys() {
	await test -e /tmp/window/active && press $PANEL_KEYBOARD p && await typed window p
}

# has_focus SERVER TOOLKIT WIDTH HEIGHT
has_focus() {
	start "$1" "${WINDOW[@]}" "${@:2}" && gets_keys && finish window
}

starts_without_keyboard() {
	start weston "${WINDOW[@]}" gtk3 "${WHOLE[@]}" && await test -e /tmp/window/colour &&
		finish window
}

# The style gives a focused text field a frame two dots thick. Stock themes have round corners.
thick_frame() {
	local row=$((WHOLE[0] / 8))

	flush panel0 && glass panel0 >"/out/$1.pbm" &&
		[[ $(tail -c $((row * WHOLE[1])) "/out/$1.pbm" | od -An -v -tx1 -w$row | tr -d ' \n') =~ \
			^f{$((4 * row))}c0.*03f{$((4 * row))}$ ]]
}

# has_style SERVER TOOLKIT
has_style() {
	start --style "${2%?}" "$1" "${WINDOW[@]}" "$2" "${WHOLE[@]}" && gets_keys &&
		await thick_frame "$1-$2" && finish window
}

kiosk_has_style() {
	rm -rf /tmp/window
	runuser -u pi -- sudo glcd-kiosk enable --style qt x "${WINDOW[@]}" qt6 "${WHOLE[@]}" \
		>/dev/null && gets_keys && await thick_frame kiosk && glcd-kiosk disable
}

# The packages' scripts would have done this, and GTK cannot load an image without it.
set_up_gtk() {
	local libraries=/usr/lib/aarch64-linux-gnu

	$libraries/glib-2.0/glib-compile-schemas /usr/share/glib-2.0/schemas &&
		PKGSYSTEM_ENABLE_FSYNC=0 update-mime-database /usr/share/mime &&
		$libraries/gdk-pixbuf-2.0/gdk-pixbuf-query-loaders --update-cache
}

# Each program would take long to scan X's hundreds of fonts.
rm -f /usr/share/fonts/X11/misc/*.pcf.gz
ktap_print_header
ktap_set_plan 14
check "GTK is set up" set_up_gtk
check "under Weston, a GTK window starts with no keyboard" starts_without_keyboard
check "loginctl gives the panels a keyboard" give_keyboard
check "under X, a GTK 3 window in a corner has the focus" has_focus x gtk3 "${SMALL[@]}"
check "so has a Qt window" has_focus x qt6 "${SMALL[@]}"
for toolkit in gtk3 gtk4; do
	check "under Weston, a $toolkit window as large as the panel starts, and has the focus" \
		has_focus weston $toolkit "${WHOLE[@]}"
done
check "so does a gtk3 window under cage" has_focus cage gtk3 "${WHOLE[@]}"
for pair in "x gtk4" "weston gtk3" "weston qt6" "cage gtk3" "cage qt6"; do
	check "--style works with $pair" has_style "${pair% *}" "${pair#* }"
done
check "glcd-kiosk passes the style on" kiosk_has_style
ktap_finished
