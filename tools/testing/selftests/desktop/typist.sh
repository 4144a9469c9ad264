#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs in a terminal: prints a word, and many more when told to.

# The terminal answers this question only when it has taken in all before it.
say() {
	printf '%b\e[6n' "$1"
	read -r -s -dR
}

stty -echo
say '\e[?25l\e[7m First \n words \e[m'
touch /tmp/typist-began
until [ -e /tmp/typist-go ]; do
	sleep 0.2
done
for colour in {1..6} {1..6}; do
	say "\n\e[3${colour}mLine $colour\e[m"
done
touch /tmp/typist-ended
# It ends with the terminal.
read -r
