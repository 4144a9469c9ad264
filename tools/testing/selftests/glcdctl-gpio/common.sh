# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What these suites share. Starting a program is slow here, so it keeps to bash's builtins.

PATH=/build/arm64/bin:$PATH
tool=glcdctl
count=0
failures=0
echo 'KTAP version 1'

# check NAME COMMAND...: the command ends at the first thing that calls fail.
check() {
	count=$((count + 1))
	if ("${@:2}"); then
		echo "ok $count $1"
	else
		echo "not ok $count $1"
		failures=$((failures + 1))
	fi
}

finish() {
	echo "1..$count"
	exit $((failures > 0))
}

fail() {
	local text="$*"$'\n'"${output-}"
	echo "# ${text//$'\n'/$'\n'# }"
	exit 1
}

# use LABEL MODULE: a sound model with fresh counters, and what to call it.
use() {
	model=/sys/kernel/debug/lcdsim/$1
	module=$2
	chip=("--chip=$1")
	# These are found without being named.
	[[ $1 != pinctrl-* ]] || chip=()
	echo mend >"$model/action"
	echo clear >"$model/action"
}

# A model's translator turns to the host on a high level.
readable() {
	module+=,bidir,dir_low=0
}

knob() {
	echo "$2" >"$model/knobs/$1" || fail "no knob $1"
}

# expect STATUS COMMAND [ARGUMENT...]: runs it on the model, and leaves what it printed in $output.
expect() {
	output=$("$tool" "$2" "$module" "${chip[@]}" "${@:3}" 2>&1)
	local status=$?
	((status == $1)) || fail "$tool $2 $module ${*:3}: exit status $status, not $1"
}

# Wherever its lines were wrapped.
says() {
	local -a words
	read -r -d '' -a words <<<"$output"
	[[ ${words[*]} == *"$1"* ]] || fail "it does not say: $1"
}

# look FILE NAME: leaves one of the model's numbers in $value.
look() {
	local name
	while read -r name value; do
		[[ $name != "$2" ]] || return 0
	done <<<"$(<"$model/$1")"
	fail "no $2 in $1"
}

# has FILE NAME VALUE
has() {
	look "$1" "$2"
	((value == $3)) || fail "$2 is $value, not $3"$'\n'"$(<"$model/$1")"
}

clean() {
	has violations total 0
}

# The levels of D0 to D7, RS, both strobes, the first select and RESET.
levels_are() {
	look state levels
	(((value & 0x4fff) == $1)) || fail "the levels are $value"
	has state module_drives 0
}

idle_levels() {
	case $module in
	pg240* | pg12864f*) idle=0x4e00 ;;
	ks0108-192x64*) idle=0x4000 ;;
	*) idle=0x4800 ;;
	esac
}

parked() {
	idle_levels
	levels_are "$idle"
}

# card_shows DOTS_PER_BYTE
card_shows() {
	local card=/tmp/card-${module%%,*}.pbm
	[[ -e $card ]] || "$tool" pattern --module "${module%%,*}" --dots "$1" -o "$card" >/dev/null
	# With -s, cmp would go by the sizes, and a file in debugfs has none.
	output=$(cmp "$card" "$model/glass" 2>&1) || fail 'the glass does not show the test card'
}
