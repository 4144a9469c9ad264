// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation in the probe fails in turn. Needs CONFIG_FAILSLAB. */
#include "lib/load.h"

#define FAILSLAB "/sys/kernel/debug/failslab"
#define FAIL_NTH "/proc/thread-self/fail-nth"

/*
 * Linux 6.12's drm_minor_alloc() puts an error pointer if this function fails,
 * and so oopses under any driver. Allocations made below it are spared.
 */
static void spare_calls_from(const char *function)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	unsigned long long start = 0, address = 0;
	char line[256], name[128];

	require(symbols, "/proc/kallsyms: %m");
	while (address == start || !start) {
		require(fgets(line, sizeof(line), symbols), "the kernel has no %s", function);
		require(sscanf(line, "%llx %*c %127s", &address, name) == 2, "kallsyms: %s", line);
		if (!strcmp(name, function))
			start = address;
	}
	fclose(symbols);

	file_write(FAILSLAB "/reject-start", text("%#llx", start));
	file_write(FAILSLAB "/reject-end", text("%#llx", address));
}

/* Returns false if the probe has fewer than @nth allocations. */
static bool bind_failing(const struct panel *panel, unsigned int nth)
{
	int bind = file_open(DRIVER_DIR "/bind", O_WRONLY);
	int knob = file_open(FAIL_NTH, O_RDWR);
	const char *number = text("%u", nth);
	char left[16] = {};
	ssize_t done;

	require(write(knob, number, strlen(number)) > 0, FAIL_NTH ": %m");
	done = write(bind, panel->name, strlen(panel->name));
	require(pread(knob, left, sizeof(left) - 1, 0) > 0 && write(knob, "0", 1) == 1,
		FAIL_NTH ": %m");
	close(knob);
	close(bind);
	require(done > 0 || !atoi(left), "the probe failed with nothing injected");
	return !atoi(left);
}

static void each_allocation(const struct panel *panel)
{
	unsigned int nth, refused = 0;

	if (!file_exists(FAILSLAB))
		skip("the kernel lacks CONFIG_FAILSLAB");
	file_write(FAILSLAB "/ignore-gfp-wait", "N");
	file_write(FAILSLAB "/verbose", "0");
	spare_calls_from("drm_sysfs_minor_alloc");

	panel_unbind(panel);
	for (nth = 1; bind_failing(panel, nth); nth++) {
		/* Some failures cost only a debugfs file, or the framebuffer device. */
		if (panel_bound(panel))
			panel_unbind(panel);
		else
			refused++;
		require(panel_card(panel) < 0 && panel_fb(panel) < 0 && !sim_state(panel, "lit"),
			"allocation %u failed, and something was left behind", nth);
		if (!tree_has(panel->name, "vdd-supply"))
			expect_parked(panel);
		else
			require(!sim_state(panel, "vdd"), "allocation %u left the supply on", nth);
		expect_clean(panel);
	}
	ksft_print_msg("%u allocations, of which %u fail the probe\n", nth - 1, refused);
	require(refused >= 20, "too few for the injection to have worked");
	client_open(panel);
}

static const struct test_case cases[] = {
	{ "each allocation in the probe fails in turn", each_allocation },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
