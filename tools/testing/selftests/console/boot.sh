#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# boot.sh N: the cases of the Nth boot, in order. A virtio GPU stands for HDMI.
# shellcheck disable=SC2317 # the cases are called by name

# shellcheck source=tools/testing/selftests/console/samples.sh
. ./samples.sh

GLCDCTL=/usr/local/bin/glcdctl
PATH=/usr/local/bin:$PATH
UNIT=glcd-console.service
CONFIG=/etc/glcd/console.conf
# What systemd or a shell would make something else of.
# shellcheck disable=SC2016
ODD_FONT='/root/a "b" %n $HOME \x41;#=é.psf'
panel=panel1

on_panel() {
	[ "$(ctl console status --tty "$1" 2>/dev/null)" = on ]
}

# kept NAME SIZE [light]: the console comes to be on the glass in that font. The service
# may be loading it just now, and letters that are printed meanwhile come out wrong.
kept() {
	await size_is "$2"
	await eval "glass_has_font $1 ${3-} >said 2>&1" || { cat said && false; }
}

kept_as_enabled() {
	kept 5x8 25x8 light
}

# The login is first seen there, and then stopped from writing over the samples.
login_is_on_the_panel() {
	udevadm settle --timeout="$PATIENCE"
	await size_is 25x8
	await grep -qE 'Debian|login' /dev/vcs1
	systemctl stop getty@tty1
	kept_as_enabled
}

# The size tells that it has the other display to itself, and console-setup's font.
tty2_is_on_hdmi() {
	await eval '! on_panel 2'
	await looks_like setup 2
	(($(stty -F /dev/tty2 size | cut -d ' ' -f 2) >= 80))
}

without_the_other_panel() {
	echo panel0 >/sys/bus/platform/drivers/glcd/unbind
}

nothing_is_left() {
	same "$(find /etc -name 'glcd-console*' -o -name console.conf)" ""
	same "$(systemctl is-active $UNIT || true)" inactive
}

console_setup_has_loaded_its_font() {
	systemctl stop getty@tty1
	# Or it compiles a keymap, which takes an emulated CPU long.
	echo 'keymaps 0' | gzip >/etc/console-setup/cached_UTF-8_del.kmap.gz
	setupcon --force --save 2>/dev/null
	learn setup Lat15-Fixed16
	learn 4x6 $FONTS/glcd-4x6.psf
	learn 5x8 $FONTS/glcd-5x8.psf
	learn 6x8 $FONTS/glcd-6x8.psf
	has_font setup
}

bad_input_enables_nothing() {
	echo rubbish >bad.psf
	cp $FONTS/glcd-4x6.psf $'two\nlines.psf'
	refused 5 "only root may enable" as_nobody glcdctl console enable
	refused 2 "2 panels to choose from" glcdctl console enable
	refused 3 'cannot load the font "none"' ctl console enable --font none
	refused 3 'cannot load the font' ctl console enable --font bad.psf
	refused 3 'must be one line' ctl console enable --font $'two\nlines.psf'
	nothing_is_left
	has_font setup
}

the_examples_of_the_help_enable_and_disable() {
	eval "$(help_examples ' enable' | head -n 1) --panel $panel"
	systemctl is-active $UNIT
	on_panel 1
	eval "$(help_examples ' disable' | head -n 1)"
	nothing_is_left
	has_font setup
}

enable_takes_effect_at_once_and_status_tells() {
	glcdctl console enable --panel panel0 --json >enabled.json
	holds enabled.json '.at_boot.style == "light"'
	size_is 40x16
	panel=panel0 kept 6x8 40x16 light
	glcdctl console enable --panel pg12864j
	size_is 32x10
	kept 4x6 32x10
	same "$(ctl console status 2>said)" on
	grep -q 'Enabled at every boot: tty1 on panel1' said
	ctl console status --json >status.json
	holds status.json '.at_boot == {panel: "panel1", tty: 1, font: null, style: "dark", paused: false}'
}

# If it did, it could do so over the font of a program that was started straight after "enable".
the_service_does_not_load_the_font_again() {
	local service

	service=$(systemctl show --value -p MainPID $UNIT)
	await grep -q poll "/proc/$service/wchan"
	# That is the count of its children's page faults.
	same "$(cut -d ' ' -f 11 "/proc/$service/stat")" 0
}

the_font_outlasts_each_way_of_console_setup() {
	setupcon --force 2>/dev/null
	kept 4x6 32x10
	udevadm trigger --settle --action=add --subsystem-match=vtconsole
	kept 4x6 32x10
	tty2_is_on_hdmi
}

# With the cursor on the fifth row, the kernel drops that very row for a font that leaves four.
so_does_the_text() {
	printf '\e[H\e[J\r\na line of more than 16 letters\r\n\r\n\r\nraspberrypi login: ' >/dev/tty1
	cat /dev/vcsa1 >before
	await eval "[ \$(ps -o state= -p $(systemctl show --value -p MainPID $UNIT)) = S ]"
	setupcon --force --font-only
	await eval 'cat /dev/vcsa1 | cmp -s - before'
}

off_overrules_it_and_gives_console_setups_last_font_back() {
	setfont -C /dev/tty1 Lat15-Terminus12x6
	kept 4x6 32x10
	ctl console off
	learn terminus Lat15-Terminus12x6
	await eval "! systemctl --quiet is-active $UNIT"
	has_font terminus
	ctl console status 2>&1 | grep -c -e '^off' -e overruled | grep -qx 2
}

a_desktop_stays_in_front() {
	chvt 7
	graphics on </dev/tty7
	cp $FONTS/glcd-5x8.psf "$ODD_FONT"
	(cd /root && ctl console enable --light-text --font "${ODD_FONT##*/}") | grep 'sudo chvt 1'
	same "$(</sys/class/tty/tty0/active) $(ctl console status 2>/dev/null)" "tty7 off"
	graphics off </dev/tty7
	chvt 1
	kept_as_enabled
	grep -qxF "font=$ODD_FONT" $CONFIG
}

with_hdmi_first() {
	grep -q virtio /sys/class/graphics/fb0/name
	login_is_on_the_panel
	tty2_is_on_hdmi
}

after_console_setups_service() {
	systemctl restart console-setup
	kept_as_enabled
}

after_the_panel_is_probed_again() {
	echo $panel >/sys/bus/platform/drivers/glcd/unbind
	echo $panel >/sys/bus/platform/drivers/glcd/bind
	await on_panel 1
	await eval "[ \$(value console) = light ]"
	kept_as_enabled
}

# The kernel hands that display's terminals to a panel, and does not hand them back.
after_one_display_has_replaced_another() {
	without_the_other_panel
	remove_hdmi
	await size_is 25x8 2
	modprobe virtio_gpu
	tty2_is_on_hdmi
	kept_as_enabled
}

with_the_panels_first() {
	login_is_on_the_panel
}

with_hdmi_late() {
	without_the_other_panel
	await looks_like 5x8 2
	modprobe virtio_gpu
	tty2_is_on_hdmi
	kept_as_enabled
}

disable_leaves_the_only_display_its_console() {
	remove_hdmi
	await size_is 25x8 2
	cp $CONFIG /root/console.conf
	glcdctl console disable
	nothing_is_left
	glass_has_font setup
	has_font setup 2
}

enable_and_disable_need_no_panel() {
	echo 0 >"$(dirname "$(grep -l 'frame buffer' /sys/class/vtconsole/*/name)")/bind"
	rmmod glcd
	glcdctl console enable | grep 'once there is one'
	glcdctl console disable
	nothing_is_left
	glcdctl console disable | grep 'was not enabled'

	glcdctl console enable --panel pg12864j
	# As an editor on another system may leave it.
	{ printf '\xef\xbb\xbf' && sed 's/$/\r/' /root/console.conf | head -c -2; } >$CONFIG
}

the_boot_ends_without_the_panel() {
	[ ! -e /sys/module/glcd ]
	same "$(systemctl is-active multi-user.target $UNIT | xargs)" "active active"
	systemctl stop getty@tty1
}

# Until then fbcon has taken over no terminal, as when it defers that.
the_panel_comes_late_and_a_splash_screen_ends() {
	graphics on </dev/tty1
	modprobe glcd
	[ "$(ctl console status 2>/dev/null)" = off ]
	graphics off <>/dev/tty1
	kept_as_enabled
	tty2_is_on_hdmi
}

a_font_that_has_gone_gives_way_to_the_default() {
	rm "$ODD_FONT"
	systemctl restart $UNIT
	kept 4x6 32x10 light
}

a_mistake_in_the_file_is_named() {
	printf '\ntty=64\n' >>$CONFIG
	refused 3 'console.conf, line 6: cannot use "tty=64"' glcdctl console keep
}

disable_needs_no_systemd() {
	systemctl stop $UNIT
	unshare --mount sh -c "mount -t tmpfs none /run/systemd && PATH= $GLCDCTL console disable"
	nothing_is_left
}

case $1 in
1)
	run_cases console_setup_has_loaded_its_font bad_input_enables_nothing \
		the_examples_of_the_help_enable_and_disable \
		enable_takes_effect_at_once_and_status_tells the_service_does_not_load_the_font_again \
		the_font_outlasts_each_way_of_console_setup so_does_the_text \
		off_overrules_it_and_gives_console_setups_last_font_back a_desktop_stays_in_front
	;;
2)
	run_cases with_hdmi_first after_console_setups_service after_the_panel_is_probed_again \
		after_one_display_has_replaced_another
	;;
3)
	run_cases with_the_panels_first with_hdmi_late disable_leaves_the_only_display_its_console \
		enable_and_disable_need_no_panel
	;;
4)
	run_cases the_boot_ends_without_the_panel the_panel_comes_late_and_a_splash_screen_ends \
		a_font_that_has_gone_gives_way_to_the_default a_mistake_in_the_file_is_named \
		disable_needs_no_systemd
	;;
esac
