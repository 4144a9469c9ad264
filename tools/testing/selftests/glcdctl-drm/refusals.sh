#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What stands in a command's way is named, with what to do, and nothing is changed.
# shellcheck disable=SC2317 # the cases are called by name

# shellcheck source=tools/testing/selftests/glcdctl-drm/common.sh
. ./common.sh

a_choice_of_panels() {
	refused 2 "panel0 (pg12864f), panel1 (pg192128) or panel2 (pg12864j)" glcdctl info
	refused 4 'no panel goes by "card0"' glcdctl info --panel card0
	glcdctl info --panel PG192128LRS-BYA-B | grep -qE '^panel +panel1$'
}

one_wrong_value_sets_none() {
	refused 2 "max_load_percent takes 5 to 100" ctl set threshold=9 load=4
	refused 2 "wired write-only" ctl set threshold=9 polling=always
	refused 2 "The settings are rendering," ctl set threshold=9 contrast=3
	same "$(value threshold)" 128
}

no_permission() {
	local command

	chmod 600 /dev/dri/card* /dev/fb*
	for command in "set invert=1" screenshot tune bench "console on"; do
		# shellcheck disable=SC2086 # a command and its words
		refused 5 "with sudo" as_nobody glcdctl $command --panel $panel
	done
	refused 5 'group "video"' as_nobody glcdctl pattern --panel $panel
}

access_to_the_nodes_is_enough_to_draw() {
	chmod 666 /dev/dri/card* /dev/fb*
	as_nobody glcdctl pattern chips --panel $panel -o want.pbm
	flushed_is want.pbm
}

bad_input_leaves_the_glass() {
	glass $panel >before.pbm
	noise_pbm 128 64 | head -c 500 >cut.pbm
	refused 3 "cut.pbm: the PBM file is truncated" ctl show cut.pbm
	refused 3 "after 500 of its 8192 bytes" ctl play <cut.pbm
	refused 3 "no frame" ctl play
	refused 3 'cannot load the font "none"' ctl console on --font none
	same "$(ctl console status) $(value invert)" "off 0"
	flushed_is before.pbm
}

play_scales_and_keeps_its_rate() {
	local began=${EPOCHREALTIME/./}

	glcdctl pattern dark -m pg12864j -o want.pbm
	head -c $((5 * 3 * 2 * 200)) /dev/zero | ctl play --size 2x200 --pixels rgb24 --fit stretch --fps 2
	((${EPOCHREALTIME/./} - began >= 2000000))
	on_glass want.pbm
}

watching_gives_a_line_an_interval() {
	same "$(ctl stats --watch --interval 0.05 --count 2 | wc -l)" 3
	ctl stats --count 2 --interval 0.05 --json | jq -s . >lines.json
	holds lines.json "length == 2 and .[1].frames == $(value statistics/frames)"
}

a_card_held_by_X() {
	noise_pbm 128 64 >in.pbm
	start_udev
	start_x $panel
	refused 6 "held by Xorg (pid $server)" ctl show in.pbm
	refused 6 "Ctrl-Alt-F2" ctl tune
	refused 6 "held by Xorg" ctl console on
	ctl set invert=1
	flush $panel
	ctl screenshot -o - | cmp - "$(model $panel glass)"
	stop_server
}

a_panel_that_stays_busy() {
	panel=panel1
	knob forever_busy 1
	refused 1 "does not answer" ctl pattern
	glcdctl doctor >report || same $? 1
	tr -s ' \n' ' ' <report | grep -q "problem panel1: [0-9]* time-outs.* cure Look for a loose"
}

cases=(a_choice_of_panels one_wrong_value_sets_none no_permission
	access_to_the_nodes_is_enough_to_draw bad_input_leaves_the_glass
	play_scales_and_keeps_its_rate watching_gives_a_line_an_interval a_card_held_by_X
	a_panel_that_stays_busy)

begin_cases ${#cases[@]}
panel=panel2
for each in "${cases[@]}"; do
	run_case "$each"
done
ktap_finished
