#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Each case starts "glcdctl console keep" by itself, so that it decides what happens when.
# The cases run in order.
# shellcheck disable=SC2317 # the cases are called by name

# shellcheck source=tools/testing/selftests/console/samples.sh
. ./samples.sh

RECORD=/run/glcdctl/panel0.console
SETFONT=$(command -v setfont)
SYSTEM_FONT=Lat15-Fixed16
OWN_FONT=Lat15-Terminus12x6
# The terminal's size in each font.
PANEL_SIZE=40x16
OWN_SIZE=40x10

# A stand-in for console-setup. It runs its arguments between the first terminal and the others.
mkdir -p /tmp/bin
cat >/tmp/bin/setupcon <<END
#!/bin/sh
$SETFONT -C /dev/tty1 $SYSTEM_FONT
"\$@"
for n in 2 3 4 5 6; do $SETFONT -C /dev/tty\$n $SYSTEM_FONT; done
END
chmod +x /tmp/bin/setupcon
PATH=/tmp/bin:$PATH

# The case ends only when the keeper, and whatever else it has started, has.
start_keeper() {
	trap 'jobs -p | xargs -r kill -HUP 2>/dev/null || true; wait' EXIT
	glcdctl console keep &
	keeper=$!
}

# As after a boot, before console-setup has run.
start_afresh() {
	local number

	rm -f $RECORD
	for number in 1 2 3 4 5 6; do
		setfont -C /dev/tty$number $FONTS/glcd-5x8.psf
	done
}

# It looks at the terminals in order, so it has seen the others when it puts the last right.
# The first time, it may have looked at them before this was called.
keeper_has_looked() {
	for _ in 1 2; do
		setfont -C /dev/tty6 $FONTS/glcd-4x6.psf
		await size_is $PANEL_SIZE 6
	done
}

panel_font_is_back() {
	await size_is $PANEL_SIZE
	keeper_has_looked
	glass_has_font 6x8 light
}

# keeps_its_font [TTY]
keeps_its_font() {
	await test -e loaded
	rm loaded
	keeper_has_looked
	has_font own "$@"
}

# Starts a shell on tty1, which runs what is written to descriptor 3.
log_in() {
	mkfifo keys
	setsid --ctty bash -c 'exec bash --norc -i <keys' <>/dev/tty1 >&0 2>&0 &
	exec 3>keys
}

# Like cava, it runs setfont, and does not undo that. It lasts until it is killed.
write_player() {
	cat >player <<-END
		#!/usr/bin/python3 -IS
		import os
		os.system("setfont $OWN_FONT; echo %d >pid; : >loaded" % os.getpid())
		os.read(os.pipe()[0], 1)
	END
	chmod +x player
}

the_fonts_are_learnt() {
	learn system $SYSTEM_FONT
	learn own $OWN_FONT
	learn 6x8 $FONTS/glcd-6x8.psf
	# All that "console enable" has ever written with no options.
	mkdir -p /etc/glcd
	printf 'panel=panel0\ntty=1\nfont=\nstyle=dark\n' >/etc/glcd/console.conf
}

the_style_of_config_txt_holds() {
	start_keeper
	panel_font_is_back
	same "$(value console)" light
	kill "$keeper"
	ctl console on
	same "$(value console)" light
	rm /run/glcdctl/paused
}

it_waits_for_console_setup_to_end() {
	start_afresh
	mkfifo go
	exec 3<>go
	setupcon head -n 1 <go 3>&- &>/dev/null &
	await looks_like system
	start_keeper 3>&-
	await grep -q poll "/proc/$keeper/wchan"
	[ ! -e $RECORD ]
	echo >&3
	panel_font_is_back
}

a_program_keeps_its_font_until_it_ends_or_is_suspended() {
	start_keeper
	panel_font_is_back
	cp $RECORD record
	write_player
	log_in

	echo ./player >&3
	keeps_its_font
	setupcon
	await size_is $OWN_SIZE
	kill -KILL "$(<pid)"
	panel_font_is_back

	echo ./player >&3
	keeps_its_font
	kill -STOP "$(<pid)"
	panel_font_is_back
	kill -KILL "$(<pid)"

	echo "sh -c './player; read -r line'" >&3
	keeps_its_font
	kill "$(<pid)"
	panel_font_is_back
	echo >&3

	# No program's font is the one that "off" gives back.
	cmp $RECORD record
}

so_does_a_script_or_a_program_from_elsewhere_on_any_terminal() {
	start_keeper
	panel_font_is_back
	setsid --ctty sh -c "setfont $OWN_FONT; : >loaded; until [ -e end ]; do sleep 0.1; done" \
		<>/dev/tty1 >&0 &
	keeps_its_font
	: >end
	panel_font_is_back

	write_player
	./player <>/dev/tty2 >&0 &
	keeps_its_font 2
	kill "$(<pid)"
	await size_is $PANEL_SIZE 2
}

so_does_a_program_that_was_there_first() {
	rm $RECORD
	setupcon
	write_player
	./player <>/dev/tty1 >&0 &
	await test -e loaded
	start_keeper
	keeps_its_font
	kill "$(<pid)"
	panel_font_is_back
}

a_prompt_keeps_no_font_and_no_program_keeps_console_setups() {
	start_keeper
	panel_font_is_back
	log_in
	echo "setfont $OWN_FONT; : >loaded" >&3
	await test -e loaded
	keeper_has_looked
	size_is $PANEL_SIZE

	echo "cat >typed" >&3
	await test -e typed
	setupcon
	panel_font_is_back
}

# The service has read the terminal's font, and is about to load its own.
console_setups_font_is_not_lost_at_the_worst_moment() {
	start_afresh
	cat >setfont <<-END
		#!/bin/sh
		[ -e $PWD/done ] || setupcon touch $PWD/done
		exec $SETFONT "\$@"
	END
	chmod +x setfont
	PATH=$PWD:$PATH start_keeper
	await test -e "done"
	panel_font_is_back

	modprobe virtio_gpu
	await looks_like system 2
	ctl console off
	has_font system
}

run_cases the_fonts_are_learnt the_style_of_config_txt_holds it_waits_for_console_setup_to_end \
	a_program_keeps_its_font_until_it_ends_or_is_suspended \
	so_does_a_script_or_a_program_from_elsewhere_on_any_terminal \
	so_does_a_program_that_was_there_first \
	a_prompt_keeps_no_font_and_no_program_keeps_console_setups \
	console_setups_font_is_not_lost_at_the_worst_moment
