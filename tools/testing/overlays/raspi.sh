# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# What test_raspi.py does to a panel, in the guest. /frames has each panel's picture.
set -e
devices=/sys/bus/platform/devices
driver=/sys/bus/platform/drivers/glcd

# The console's writes are in the same trace as the GPIO block's.
mark() {
	echo "mark: $*" >/dev/kmsg
}

# Loads the driver, with the named panels held back.
start() {
	for panel; do
		echo none >"$devices/$panel/driver_override"
	done
	mark start
	insmod /glcd.ko
}

bind() {
	mark "$1 bind"
	echo >"$devices/$1/driver_override"
	echo "$1" >$driver/bind
}

draw() {
	local tries=600

	cat "/frames/$1.raw" >"/dev/$(ls "$driver/$1/graphics")"
	until cmp -s "/frames/$1.pbm" "$driver/$1/picture"; do
		[ $((tries -= 1)) -gt 0 ]
		sleep 0.1
	done
	echo flush >"$driver/$1/sync"
	mark "$1 drawn"
	echo "$1 is $(cat "$driver/$1/module"), $(cat "$driver/$1/bidirectional")"
}

unbind() {
	echo "$1" >$driver/unbind
	mark "$1 gone"
}
