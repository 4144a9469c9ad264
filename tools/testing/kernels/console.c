// SPDX-License-Identifier: GPL-2.0-only
/* Each way in which fbcon draws, and each time at which it does. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "selftest.h"
#include "terminal.h"

/* Every pair of colours that fits, and then rows that are erased in a marked ground. */
static void print_sample(const struct terminal *terminal, unsigned int first)
{
	terminal_fill_pairs(terminal, first);
	terminal_colours(terminal, HUE_BLACK, HUE_CYAN);
	fprintf(terminal->tty, "\033[%u;3H\033[J\033[m", terminal->rows - 2);
}

/* The font leaves a margin to the right or below, on each of these panels. */
static struct terminal *open_sample(const struct panel *panel)
{
	struct terminal *terminal = terminal_open(panel, 1, "Lat15-Terminus12x6");

	print_sample(terminal, 0);
	terminal_await(terminal, "the sample");
	return terminal;
}

static void blinks(const struct panel *panel)
{
	struct terminal *terminal = terminal_open(panel, 1, "VGA8x8");
	static const struct {
		const char *start;
		unsigned int rows;
	} cursors[] = {
		{ "\033[1;2H\033[?2c", 1 },
		{ "\033[1;5H\033[?2c", 1 },
		{ "\033[1;4H\033[?6c", 8 },
	};

	fputs("one\033[30;46mtwo\033[m\033[?25h", terminal->tty);
	for (unsigned int i = 0; i < ARRAY_SIZE(cursors); i++) {
		fputs(cursors[i].start, terminal->tty);
		for (unsigned int blink = 0; blink < 3; blink++) {
			terminal->cursor_rows = blink % 2 ? 0 : cursors[i].rows;
			terminal_await(terminal, "a blinking cursor");
		}
	}
	fputs("\033[?25l", terminal->tty);
}

static void scrolling(const struct panel *panel)
{
	struct terminal *terminal = open_sample(panel);
	uint64_t scrolls = panel_statistic(panel, "scrolls");

	fprintf(terminal->tty, "\033[%uH", terminal->rows);
	for (unsigned int line = 0; line < 4; line++) {
		terminal_colours(terminal, HUE_GREY, line % 2 ? HUE_RED : HUE_BLACK);
		terminal_log(terminal, line);
		terminal_await(terminal, "a scrolled line");
	}
	require(panel->rotation % 180 || panel_statistic(panel, "scrolls") > scrolls,
		"the controller never scrolled");
}

static void switching(const struct panel *panel)
{
	struct terminal *first = open_sample(panel), *second = terminal_open(panel, 2, "VGA8x8");

	print_sample(second, 100);
	terminal_await(second, "the second terminal");

	/* The one behind has to follow too. */
	panel_set(panel, "console", "light");
	first->light = true;
	terminal_activate(first);
	terminal_await(first, "the first terminal");
}

static void turning(const struct panel *panel)
{
	struct terminal *terminal = open_sample(panel);

	for (unsigned int turns = 1; turns <= 4; turns++) {
		terminal_turn(terminal, turns % 4);
		print_sample(terminal, turns);
		terminal_await(terminal, text("fbcon's rotation %u", turns % 4));
	}
}

static bool is_nearly_square(const struct panel *panel)
{
	return panel->width / 16 == panel->height / 16;
}

static void turning_in_place(const struct panel *panel)
{
	struct terminal *terminal = terminal_open(panel, 1, "VGA8x8");

	for (unsigned int width = 16; width <= 32; width += 16) {
		terminal_load_noise(terminal, width, 32);
		for (unsigned int turns = 0; turns <= 4; turns++) {
			terminal_turn(terminal, turns % 4);
			print_sample(terminal, turns);
			/* Two cells of 16x32 make a square, which looks the same either way. */
			fputs("\033[H\033[41mab\033[m", terminal->tty);
			terminal_await(terminal, "marks");
		}
	}
}

static void flip_invert(const struct panel *panel)
{
	panel_set_number(panel, "invert", !panel_number(panel, "invert"));
	panel_flush(panel);
}

static void styles(const struct panel *panel)
{
	struct terminal *terminal = open_sample(panel);

	panel_stop_scrubbing(panel);
	for (unsigned int step = 0; step < 2; step++) {
		uint64_t writes;

		panel_flush(panel);
		writes = panel_statistic(panel, "bus_writes");
		flip_invert(panel);
		terminal_await(terminal, "after a change of invert");
		require(panel_statistic(panel, "bus_writes") == writes, "a negative flashed");

		terminal->light = !terminal->light;
		panel_set(panel, "console", terminal->light ? "light" : "dark");
		terminal_await(terminal, "after a change of style");
	}
}

static void colours(const struct panel *panel)
{
	struct terminal *terminal = terminal_open(panel, 1, "VGA8x8");
	struct fbdev fbdev = fbdev_open(panel);
	struct surface drawn = fbdev.surface;
	uint32_t pixel;

	drawn.pixels = fbdev.map;
	fputs("\033[44m \033[mglcd", terminal->tty);
	terminal_await(terminal, "in black and white");

	panel_set(panel, "console", "colours");
	pixel = surface_get(&drawn, 0, 0) & WHITE;
	require(pixel > 0x80 && pixel < 0xc0, "blue is %06x", pixel);
	await_shown(panel, &drawn, PATIENCE_MS);
}

static void other_programs(const struct panel *panel)
{
	struct terminal *terminal = open_sample(panel);
	struct client client = client_open(panel);

	panel_set(panel, "invert", "0");
	draw_solid(&client.buffer.surface, surface_rect(&client.buffer.surface), WHITE);
	kms_show(&client.kms, &client.buffer);
	expect_dots(panel, dots_clear(panel->width, panel->height));

	panel_set(panel, "console", "light");
	expect_dots(panel, dots_clear(panel->width, panel->height));

	client_close(&client);
	terminal->light = true;
	terminal_await(terminal, "after the program");
}

static void blanked(const struct panel *panel)
{
	struct terminal *terminal = open_sample(panel);
	struct fbdev fbdev = fbdev_open(panel);

	require(!ioctl(fbdev.fd, FBIOBLANK, FB_BLANK_POWERDOWN), "FBIOBLANK: %m");
	panel_set(panel, "console", "light");
	expect_blank(panel);

	require(!ioctl(fbdev.fd, FBIOBLANK, FB_BLANK_UNBLANK), "FBIOBLANK: %m");
	terminal->light = true;
	terminal_await(terminal, "after blanking");
}

/* fbcon takes the terminals back, and draws in this font, as the framebuffer is registered. */
static void registration(const struct panel *panel)
{
	struct terminal *terminal = terminal_open(panel, 1, "VGA8x8");

	terminal_move(2, panel);
	print_sample(terminal, 0);
	terminal_await(terminal, "before unbinding");
	panel_unbind(panel);
	panel_bind(panel);
	terminal_await(terminal, "after binding");
}

static bool is_not_first(const struct panel *panel)
{
	return !is_first(panel);
}

static void expect_all(const struct panel *panel, bool dark)
{
	struct dots *wanted = dots_clear(panel->width, panel->height);

	memset(wanted->dark, dark, panel->width * panel->height);
	expect_dots(panel, wanted);
	require(sim_state(panel, "display_on"), "the display is off");
}

static void nothing_drawn(const struct panel *panel)
{
	struct panel first = panel_find(0);
	struct fbdev fbdev;

	terminal_move(1, &first);
	terminal_move(2, &first);
	panel_unbind(panel);
	panel_bind(panel);
	expect_all(panel, false);
	flip_invert(panel);
	expect_all(panel, false);

	/* A program's white is a picture, though it be what was there. */
	panel_set(panel, "invert", "0");
	fbdev = fbdev_open(panel);
	draw_solid(&fbdev.surface, surface_rect(&fbdev.surface), WHITE);
	fbdev_store(&fbdev, surface_rect(&fbdev.surface));
	flip_invert(panel);
	expect_all(panel, true);
}

static const struct test_case cases[] = {
	{ "the cursor blinks, on a plain and on a marked ground", blinks },
	{ "coloured text scrolls", scrolling },
	{ "terminals with different fonts are switched", switching },
	{ "fbcon's own rotation", turning },
	{ "marks are in the bottom row on a square panel", turning_in_place, is_nearly_square },
	{ "the console keeps its style whatever invert is", styles },
	{ "the framebuffer can have the console's colours", colours },
	{ "the console's style leaves a program's picture alone", other_programs, is_first },
	{ "a change of style wakes no blanked console", blanked, is_first },
	{ "a console that is drawn during the probe comes right", registration, is_first },
	{ "a panel on which nothing has drawn is clear", nothing_drawn, is_not_first },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
