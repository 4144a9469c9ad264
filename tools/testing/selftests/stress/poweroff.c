// SPDX-License-Identifier: GPL-2.0-only
/*
 * Comes last in a suite. Leaves every panel lit and its bus busy, the first with
 * the console on it, and writes down what each model should log once the driver
 * has shut down. poweroff.py compares that with the kernel's log.
 */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "selftest.h"

static void note_wanted_state(FILE *file, const struct panel *panel)
{
	fprintf(file, "label=%s lit=0 display_on=0 module_drives=0 contention=0 violations=0",
		panel->sim);
	if (!panel->bidirectional)
		fputs(" read_cycles=0", file);
	if (tree_has(panel->name, "vdd-supply")) {
		fputs(" vdd=0 vee=0 backlight=0\n", file);
		return;
	}
	expect_parked(panel);
	fprintf(file, " levels=%#x\n", (unsigned int)sim_state(panel, "levels"));
}

int main(void)
{
	static struct panel panels[MAX_PANELS];
	unsigned int count = panels_find(panels);
	struct fb_con2fbmap map = { .console = 1, .framebuffer = panel_fb(&panels[0]) };
	FILE *wanted = fopen("/out/poweroff.wanted", "we");

	ksft_print_header();
	ksft_set_plan(count);
	require(wanted, "poweroff.wanted: %m");
	require(!ioctl(fbdev_open(&panels[0]).fd, FBIOPUT_CON2FBMAP, &map), "the console: %m");
	shell("chvt 1");

	for (struct panel *panel = panels; panel < panels + count; panel++) {
		/* A client of its own keeps the console still while the lines are looked at. */
		struct client client = client_open(panel);

		panel_stop_scrubbing(panel);
		note_wanted_state(wanted, panel);
		ksft_test_result(sim_state(panel, "lit"), "%s: lit before the power-off\n",
				 panel->title);
		client_close(&client);
		panel_set_number(panel, "byte_wait_ns", 200000);
		panel_set_number(panel, "scrub_interval_ms", 100);
	}
	require(!fclose(wanted), "poweroff.wanted: %m");
	file_write("/dev/tty1", "\033[?25hThe system is going down.\n");
	ksft_finished();
}
