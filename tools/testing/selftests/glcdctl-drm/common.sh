# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A case is a function that runs in a folder of its own and ends at the first
# command that fails. $panel is the panel under test, and $GLCDCTL the build.

# shellcheck source=/dev/null
. "$KTAP_HELPERS"
# shellcheck source=tools/vm/demo/session.sh
. /src/tools/vm/demo/session.sh

export PATH=/build/arm64/bin:$PATH
GLCDCTL=${GLCDCTL:-glcdctl}
panel=panel0

# ctl COMMAND [OPTION...]
ctl() {
	"$GLCDCTL" "$@" --panel "$panel"
}

as_nobody() {
	setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
}

value() {
	local text

	read -r text <"/sys/bus/platform/devices/$panel/$1"
	echo "$text"
}

knob() {
	echo "$2" >"$(model "$panel" "knobs/$1")"
}

# same GOT WANTED
same() {
	[ "$1" = "$2" ] || { echo "got \"$1\", not \"$2\"" >&2 && false; }
}

# holds FILE FILTER: the JSON in the file satisfies the filter.
holds() {
	jq -e "$2" "$1" >/dev/null || { echo "not so: $2" >&2 && cat "$1" >&2 && false; }
}

# refused STATUS WORDS COMMAND...: the command fails so, and says so.
refused() {
	local status=0 message

	message=$("${@:3}" 2>&1) || status=$?
	[[ $status == "$1" && ${message//$'\n'/ } == *"$2"* ]] ||
		{ echo "${*:3}: status $status: $message" >&2 && false; }
}

# Not cmp -s, which goes by the size that debugfs claims.
on_glass() {
	cmp "$(model "$panel" glass)" "$1" >/dev/null
}

# flushed_is FILE
flushed_is() {
	flush "$panel" && on_glass "$1"
}

no_violations() {
	local total

	read -r total <"$(model "$panel" violations)"
	same "$total" "total 0"
}

# noise_pbm WIDTH HEIGHT
noise_pbm() {
	printf 'P4\n%d %d\n' "$1" "$2"
	head -c $(($1 * $2 / 8)) /dev/urandom
}

# run_case FUNCTION [ARGUMENT...]
run_case() {
	local name="$GLCDCTL $panel: ${*//_/ }" log status

	log=$(
		exec 2>&1 </dev/null
		trap 'echo "line $LINENO: $BASH_COMMAND" >&2' ERR
		trap 'jobs -p | xargs -r kill 2>/dev/null' EXIT
		set -eE -o pipefail
		cd "$(mktemp -d)"
		chmod 777 .
		"$@"
	)
	status=$?
	[ -z "$log" ] || echo "# ${log//$'\n'/$'\n# '}"
	if [ $status = 0 ]; then
		ktap_test_pass "$name"
	else
		ktap_test_fail "$name"
	fi
}

begin_cases() {
	ktap_print_header
	ktap_set_plan "$1"
}
