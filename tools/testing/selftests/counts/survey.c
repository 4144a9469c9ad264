// SPDX-License-Identifier: GPL-2.0-only
/* Figures that have no goal, for "make bench". Each case still checks the glass. */
#include "lib/measure.h"

static bool has_6_dots(const struct panel *panel)
{
	return tree_has(panel->name, "dots-per-byte") && panel_number(panel, "dots_per_byte") == 6;
}

static void scroll_down(const struct panel *panel)
{
	struct client client = client_open(panel);

	panel_row("scrolling", panel);
	if (has_6_dots(panel))
		figure("up", writes_to_scroll(&client, true));
	figure("down", writes_to_scroll(&client, false));

	panel_set(panel, "scrolling", "redraw");
	draw_scrolled(&client.buffer.surface, 8);
	figure("switched off", cost_of_commit(&client).writes);
	client_expect(&client);
}

static void polling(const struct panel *panel)
{
	static const char *const policies[] = { "never", "commands", "always" };
	struct client client = client_open(panel);

	for (unsigned int i = 0; i < ARRAY_SIZE(policies); i++) {
		struct cost cost;

		panel_set(panel, "polling", policies[i]);
		figure_row("polling", text("%s, %s", panel_get(panel, "module"), policies[i]));
		cost = cost_of_frame(&client);
		figure("frame ms", cost.bus_time / NS_PER_MS);
		figure("reads a write", cost.reads / cost.writes);
		figure("cell ms", cost_of_noise(&client, rect(8, 8, 8, 8)).bus_time / NS_PER_MS);
	}
}

static void lower_load(const struct panel *panel)
{
	struct client client = client_open(panel);
	double rate;

	panel_set_number(panel, "max_load_percent", 20);
	panel_row("load", panel);
	figure("% when set to 20", video_load(&client, &rate));
}

static const struct test_case cases[] = {
	{ "writes: other ways to scroll", scroll_down, is_write_only },
	{ "times: polling policies", polling, is_bidirectional },
	{ "times: a lower load", lower_load, is_first },
};

int main(int argc, char **argv)
{
	await_all_panels();
	return RUN_CASES(argc, argv, cases);
}
