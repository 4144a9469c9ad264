// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bad tree fails to probe, with one line that names the property, and touches
 * no pin. Each bad node says in "selftest,blame" which property that is.
 */
#include "selftest.h"

static bool is_bad(const struct panel *panel)
{
	return tree_has(panel->name, "selftest,blame");
}

/* gpiolib takes a line that its chip lacks for a chip that is still to come. */
static bool is_put_off(const struct panel *panel)
{
	return tree_has(panel->name, "selftest,blame-deferral");
}

static void expect_untouched(const struct panel *panel)
{
	static const char *const traces[] = {
		"write_cycles", "read_cycles", "pin_writes", "array_calls", "direction_changes",
	};

	require(!panel_bound(panel), "the driver bound");
	for (unsigned int i = 0; i < ARRAY_SIZE(traces); i++)
		require(!sim_counter(panel, traces[i]), "the model counted %s", traces[i]);
	require(panel_card(panel) < 0 && panel_fb(panel) < 0, "a device was left behind");
}

static void put_off(const struct panel *panel)
{
	const uint64_t start = now_ns();

	/* The kernel takes a device off this list while it tries the probe again. */
	for (;;) {
		const char *reasons = file_text("/sys/kernel/debug/devices_deferred");
		const char *property = tree_string(panel->name, "selftest,blame-deferral", NULL);

		if (strstr(reasons, text("%s\tglcd: %s: ", panel->name, property)))
			break;
		require(ms_since(start) < PATIENCE_MS, "%s is not blamed in \"%s\"", property,
			reasons);
		sleep_ms(100);
	}
	expect_untouched(panel);
}

static void refused(const struct panel *panel)
{
	int ours = log_open(), all = log_open(), deferrals = log_open();
	const char *line, *property;
	int lines;

	require(file_try_write(DRIVER_DIR "/bind", panel->name) < 0, "the driver bound");

	/* The driver core adds a line of its own, and may report a deferred probe at any time. */
	lines = log_count(all, "", NULL);
	lines -= log_count(deferrals, "deferred probe pending", NULL);
	require(log_count(ours, text("glcd %s: error -", panel->name), &line) == 1 && lines <= 2,
		"%d lines were logged, and not just one by the driver", lines);
	ksft_print_msg("%s\n", line);
	property = tree_string(panel->name, "selftest,blame", NULL);
	require(strstr(line, text(": %s: ", property)), "that does not blame %s", property);
	expect_untouched(panel);
}

static const struct test_case cases[] = {
	{ "refused by name, with no pin touched", refused, is_bad },
	{ "put off by name, with no pin touched", put_off, is_put_off },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
