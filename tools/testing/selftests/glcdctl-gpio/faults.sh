#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Gives the models one fault after another. The two libgpiods take turns.
# shellcheck disable=SC2317 # check calls the functions
. ./common.sh

declare -A modules=([t6963c]=pg12864f [lc7981]=pg192128 [ks0108]=pg12864j)
strobe=0x200 cs1=0x800 cs2=0x1000

# names KNOB MASK MESSAGE [ALTERNATIVE], on $controller behind $wiring
names() {
	use "$controller-$wiring" "${modules[$controller]}"
	readable
	# What a floating bus reads: ones, or for 256 its last level. Without the latter, three of the
	# LC7981's shorts can only be suspected.
	knob floating 255
	[[ $controller$1 != lc7981shorted ]] || knob floating 256
	knob "$1" "$2"
	expect 1 probe
	says "FAULT $3"
	says "${4-}"
	[[ $output != *FAULT*FAULT* ]] || fail 'it names more than one fault'
	has state module_drives 0
	has violations contention 0
}

try() {
	[[ $tool == glcdctl ]] && tool=glcdctl-gpiod1 || tool=glcdctl
	check "$controller, $wiring, $tool: ${4-$3}" names "$@"
}

data_faults() {
	local bit
	for bit; do
		try stuck_high $((1 << bit)) "D$bit is stuck high"
		try stuck_low $((1 << bit)) "D$bit is stuck low"
		((bit == 7)) || try shorted $((1 << bit)) "D$bit and D$((bit + 1)) are shorted"
	done
}

sound_again() {
	use ks0108-direct pg12864j,bidir,nodir,poll=commands
	expect 0 probe
	[[ $output != *FAULT* ]] || fail 'it names a fault'
	card_shows 8
	clean
}

short_is_not_fed() {
	use t6963c-direct pg12864f
	knob stuck_high 0x10
	expect 1 probe
	says 'FAULT D4 is stuck high'
	has counters read_cycles 0
	look state outputs
	((!(value & 0xff))) || fail 'the data lines are still driven'
}

for controller in t6963c lc7981 ks0108; do
	wiring=direct
	data_faults {0..7}
	wiring=translator
	if [[ ${1-} == all ]]; then
		data_faults {0..7}
	else
		data_faults 3
	fi
	try unplugged 1 'no panel answers' 'there is no panel'
done

controller=t6963c
try dead $strobe 'WR is dead'
try dead $cs1 'no panel answers' 'CE is dead'
try inverted $cs1 'CE is inverted' 'cs_low=0'
controller=lc7981
try dead $strobe 'no panel answers' 'E is dead'
try dead $cs1 'no panel answers' 'CS is dead'
try inverted $cs1 'CS is inverted'
controller=ks0108
try dead $strobe 'no panel answers' 'E is dead'
try dead $cs1 'the left chip does not answer'
try dead $cs2 'the right chip does not answer'
try inverted $((cs1 | cs2)) 'CS1 and CS2 are inverted'
try swapped 0x08 'D3 and D4 are swapped'

check 'a mended panel has no fault' sound_again
check 'a short is found on write-only wiring, and then left undriven' short_is_not_fed
finish
