#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The cases run in order: each leaves the console on the other display, until the last
# takes that away.
# shellcheck disable=SC2317 # the cases are called by name

# shellcheck source=tools/testing/selftests/console/samples.sh
. ./samples.sh

BDF=/src/tools/testing/fuzz/typed_input.seeds/bdf
RECORD=/run/glcdctl/panel0.console
# Of a record, up to the end of its glyphs.
FIRST_RECORD_BYTES=$((6 * 4 + 512 * 32 * 4))

fonts_differ_from_one_another() {
	local size

	mkdir -p $SAMPLES
	sample 1 >$SAMPLES/kernel
	for size in 4x6 5x8 6x8 6x10; do
		learn $size $FONTS/glcd-$size.psf
	done
	learn terminus Lat15-Terminus12x6
	learn many Uni2-Fixed13
	same "$(md5sum $SAMPLES/* | cut -d ' ' -f 1 | sort -u | wc -l)" 7
}

each_panel_gets_a_font_that_suits_it() {
	local row font size

	for row in 'panel0 6x8 40x16' 'panel1 4x6 32x10' 'panel2 6x8 40x8' 'panel3 6x8 32x16' \
		'panel4 4x6 32x40' 'panel5 5x8 32x10'; do
		read -r panel font size <<<"$row"
		ctl console on | grep -q "${size%x*} columns and ${size#*x} rows"
		glass_has_font "$font"
		ctl console off
	done
}

every_font_that_the_completion_offers_loads() {
	local font fonts

	fonts=$("$GLCDCTL" generate completion | grep -oP '[^"'\'']*MINI4x6[^"'\'']*')
	[[ $fonts == *6x10* ]]
	for font in $fonts; do
		ctl console on --font "$font"
		[ ! -e "$SAMPLES/${font#MINI}" ] || glass_has_font "${font#MINI}"
	done
	ctl console off
}

# shown_colours FONT: prints a hash of the framebuffer, with each colour on each background.
shown_colours() {
	ctl console on --font "$1" >/dev/null
	ctl set console=colours >/dev/null
	printf '\e[?25l\e[0m\e[H\e[J' >/dev/tty1
	printf '\e[0;%smx' {0,1,2,4,7,'1;7'}\;3{0..7}\;4{0..7} 9{0..7}\;10{0..7} 0 >/dev/tty1
	md5sum <"/dev/$(ls "$(attribute $panel graphics)")"
}

# The font is compared with its own first half, whose header says 256 glyphs and no map.
a_font_of_512_glyphs_keeps_its_colours() {
	local font=$FONTS/glcd-6x8.psf whole half

	head -c $((32 + 256 * 8)) $font >half.psf
	printf '\0\0\0\0\0\1' | dd of=half.psf bs=1 seek=12 conv=notrunc status=none
	whole=$(shown_colours 6x8)
	half=$(shown_colours ./half.psf)
	ctl console off
	same "$whole" "$half"
}

the_examples_of_the_help_work() {
	local examples example

	examples=$(help_examples ' (on|off|status)\b|console$')
	(($(wc -l <<<"$examples") >= 3))
	while read -r example; do
		$example --panel $panel
	done <<<"$examples"
	ctl console off
}

# any_sequence NAME: starts from that font. The kernel's own is VGA8x16.
any_sequence() {
	local step

	for step in '' off VGA8x16 off Lat15-Terminus12x6 VGA8x16 '' Uni2-Fixed13 VGA8x16 off off \
		Uni2-Fixed13 '' off; do
		if [ "$step" = off ]; then
			ctl console off >/dev/null
			has_font "$1"
			continue
		fi
		ctl console on ${step:+--font "$step"} >/dev/null
		case $step in
		'') glass_has_font 6x8 ;;
		VGA*) glass_has_font kernel ;;
		Lat*) glass_has_font terminus ;;
		Uni*) glass_has_font many ;;
		esac
	done
}

on_and_off_from_the_kernels_font() {
	any_sequence kernel
}

# older_record BYTES: cuts the record down to what an older glcdctl wrote.
older_record() {
	truncate --size="$1" $RECORD
}

an_older_record_gives_the_kernels_map_back() {
	local bytes

	for bytes in $FIRST_RECORD_BYTES $((FIRST_RECORD_BYTES + 4)); do
		ctl console on --font Lat15-Terminus12x6
		older_record "$bytes"
		ctl console off
		has_font kernel
	done
}

terminals_that_are_opened_later_have_the_usual_font() {
	ctl console on
	has_font kernel 2
	ctl console off
}

on_and_off_from_a_font_of_setfont() {
	setfont -C /dev/tty1 Lat15-Terminus12x6
	any_sequence terminus
}

an_older_record_keeps_the_map_that_it_left_in_place() {
	setfont -C /dev/tty1 -ou map
	ctl console on --font VGA8x8
	setfont -C /dev/tty1 -u ./map
	older_record $((FIRST_RECORD_BYTES + 4))
	ctl console on
	glass_has_font 6x8
	ctl console off
	has_font terminus
}

a_font_without_a_map_does_not_get_the_last_ones() {
	ctl console on --font VGA8x16
	setfont -C /dev/tty1 -o bare.psf
	ctl console on --font Uni2-Fixed13
	ctl console on --font ./bare.psf
	glass_has_font kernel
	ctl console off
}

a_bad_font_changes_nothing() {
	echo rubbish >bad.psf
	refused 3 'cannot load the font "bad.psf"' ctl console on --font bad.psf
	has_font terminus
	ctl console on
	refused 3 'cannot load the font "bad.psf"' ctl console on --font bad.psf
	glass_has_font 6x8
	ctl console off
	has_font terminus
}

# noise_font WIDTH HEIGHT: prints a PSF file with an empty space.
noise_font() {
	local row=$((($1 + 7) / 8)) field
	local glyph=$((row * $2))

	printf '\x72\xb5\x4a\x86'
	for field in 0 32 0 256 $glyph "$2" "$1"; do
		printf %b "\\x$(printf %02x $((field % 256)))\\x0$((field / 256))\\0\\0"
	done
	head -c $((33 * glyph)) /dev/zero
	head -c $((223 * glyph)) /dev/urandom
}

a_font_that_does_not_fit_is_refused() {
	local before

	noise_font 40 80 >40x80.psf
	noise_font 32 81 | gzip >32x81.psf.gz
	before=$(stty -F /dev/tty1 size)
	panel=panel2 refused 3 'are 40x80 dots, and the panel is 240x64' ctl console on --font 40x80.psf
	panel=panel5 refused 3 'are 32x81 dots, and the panel is 160x80' ctl console on --font 32x81
	same "$(stty -F /dev/tty1 size)" "$before"
	has_font terminus
}

no_other_file_is_loaded_as_glyphs() {
	local file

	head -c 4096 /src/README.md >text
	head -c 4096 /bin/bash >program
	gzip -k text
	for file in text text.gz program; do
		refused 3 'neither a PSF nor a BDF font' ctl console on --font $file
	done
	head -c 17M /dev/zero | gzip >large.gz
	refused 3 'more than the limit of 16 MiB' ctl console on --font large.gz
	has_font terminus
}

a_bdf_font_is_loaded() {
	gzip <"$BDF" >font.bdf.gz
	ctl console on --font font | grep -q '48 columns and 32 rows'
	sample 1 0 >shown
	# The sample starts with e-acute, a space and the corner of a box.
	same "$(head -n 4 shown | cut -c 1-15 | xargs)" \
		"...#........... .###........... .#..........### ..##........#.."
	ctl console off
	has_font terminus
}

# The kernel gives back a font of 16 or 32 dots' width whole, and only ASCII is sure of a wider one.
a_large_font_comes_back() {
	local size

	for size in '16 33' '32 64' '40 80'; do
		# shellcheck disable=SC2086
		noise_font $size >large.psf
		setfont -C /dev/tty1 ./large.psf
		printf '\e[H\e[JLarge' >/dev/tty1
		head -c 1M /dev/fb0 >before
		ctl console on 2>said
		printf '\e[H\e[Jsmall' >/dev/tty1
		ctl console off
		printf '\e[H\e[JLarge' >/dev/tty1
		head -c 1M /dev/fb0 | cmp - before
		[[ $size == 40* ]] || same "$(<said)" ""
	done

	noise_font 24 48 >large.psf
	setfont -C /dev/tty1 ./large.psf
	size=$(stty -F /dev/tty1 size)
	ctl console on 2>said
	ctl console off
	[ "$(stty -F /dev/tty1 size)" = "$size" ] || grep 'cannot save all of the 24x48 font' said
	setfont -C /dev/tty1 Lat15-Terminus12x6
}

fonts_are_found_under_any_prefix_and_done_without() {
	install -D "$(command -v "$GLCDCTL")" 'any prefix/bin/glcdctl'
	GLCDCTL="$PWD/any prefix/bin/glcdctl"
	ctl console on 2>said | grep -q '30 columns and 16 rows'
	grep -q 'glcd-6x8.psf is not installed' said
	refused 3 'glcd-4x6.psf is not installed' ctl console on --font 4x6

	install -D -t 'any prefix/share/consolefonts' $FONTS/*
	ctl console on
	glass_has_font 6x8
	PATH=/nowhere "$GLCDCTL" console on --panel $panel 2>&1 | grep 'package kbd'
	size_is 30x16
	ctl console off
}

a_blanked_console_does_not_leave_the_panel_blank() {
	ctl console on
	echo 4 >"$(attribute $panel graphics)/fb1/blank"
	ctl console on
	glass_has_font 6x8
	ctl console off
}

on_and_off_with_no_other_display() {
	local other

	for other in panel1 panel2 panel3 panel4 panel5; do
		echo $other >/sys/bus/platform/drivers/glcd/unbind
	done
	remove_hdmi
	ctl console on --font Uni2-Fixed13
	glass_has_font many
	ctl console off | grep -q 'on no display'
	ctl console on --font VGA8x16
	glass_has_font kernel
	ctl console off
	ctl console on
	glass_has_font 6x8
}

run_cases fonts_differ_from_one_another terminals_that_are_opened_later_have_the_usual_font \
	each_panel_gets_a_font_that_suits_it a_font_of_512_glyphs_keeps_its_colours \
	every_font_that_the_completion_offers_loads the_examples_of_the_help_work \
	on_and_off_from_the_kernels_font an_older_record_gives_the_kernels_map_back \
	on_and_off_from_a_font_of_setfont an_older_record_keeps_the_map_that_it_left_in_place \
	a_font_without_a_map_does_not_get_the_last_ones a_bad_font_changes_nothing \
	a_font_that_does_not_fit_is_refused no_other_file_is_loaded_as_glyphs a_bdf_font_is_loaded \
	a_large_font_comes_back \
	fonts_are_found_under_any_prefix_and_done_without \
	a_blanked_console_does_not_leave_the_panel_blank on_and_off_with_no_other_display
