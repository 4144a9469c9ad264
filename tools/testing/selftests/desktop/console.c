// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbcon on each panel. What the glass must show is worked out from the text and
 * the console's font alone: neither the framebuffer nor the rendering rules come
 * into it.
 */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/fb.h>
#include <linux/kd.h>

#include "selftest.h"

#define TTY		"/dev/tty1"
#define MAX_GLYPHS	512
/* KD_FONT_OP_GET pads each glyph to this many rows. */
#define GLYPH_ROWS	32
#define PRINTABLE	('~' - ' ' + 1)

/**
 * struct colours - a foreground on a background
 * @name: for messages
 * @sgr: the parameters of the escape sequence that selects them
 * @dark_text: the foreground is the darker of the two
 */
struct colours {
	const char *name;
	const char *sgr;
	bool dark_text;
};

static const struct colours pairs[] = {
	{ "white on black", "37;40" },
	{ "blue on black", "34;40" },
	{ "red on black", "31;40" },
	{ "green on black", "32;40" },
	{ "brown on black", "33;40" },
	{ "magenta on black", "35;40" },
	{ "cyan on black", "36;40" },
	{ "dark grey on black", "1;30;40" },
	{ "bright red on black", "1;31;40" },
	{ "bright green on black", "1;32;40" },
	{ "yellow on black", "1;33;40" },
	{ "bright blue on black", "1;34;40" },
	{ "bright magenta on black", "1;35;40" },
	{ "bright cyan on black", "1;36;40" },
	{ "bright white on black", "1;37;40" },
	{ "black on green", "30;42", true },
	{ "black on cyan", "30;46", true },
	{ "white on blue", "37;44" },
	{ "white on red", "37;41" },
	{ "bright white on blue", "1;37;44" },
	{ "bright white on red", "1;37;41" },
	{ "red on white", "31;47", true },
	{ "blue on white", "34;47", true },
};

static const struct colours *const plain = &pairs[0], *const blue = &pairs[1];

/**
 * struct console - tty1, on a panel
 * @panel: that panel
 * @tty: for writing to it
 * @columns: of text
 * @rows: of text
 * @font: the size of a glyph, which is at most a byte wide
 * @glyphs: as the console gave them
 * @wanted: what the glass must show
 */
struct console {
	const struct panel *panel;
	FILE *tty;
	unsigned int columns, rows;
	struct console_font_op font;
	uint8_t glyphs[MAX_GLYPHS][GLYPH_ROWS];
	struct dots *wanted;
};

static void move_console(const struct panel *panel)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = panel_fb(panel) };
	int fb = file_open(text("/dev/fb%d", panel_fb(panel)), O_RDWR);

	require(!ioctl(fb, FBIOPUT_CON2FBMAP, &map), "moving the console: %m");
	close(fb);
}

/* @name is that of a font in the kernel, or else of one that setfont knows. */
static void load_font(struct console *console, const char *name)
{
	struct console_font_op choice = { .op = KD_FONT_OP_SET_DEFAULT, .data = (uint8_t *)name };

	if (ioctl(fileno(console->tty), KDFONTOP, &choice))
		shell(text("setfont -C " TTY " %s", name));

	console->font = (struct console_font_op){
		.op = KD_FONT_OP_GET, .width = 8, .height = GLYPH_ROWS,
		.charcount = MAX_GLYPHS, .data = console->glyphs[0],
	};
	require(!ioctl(fileno(console->tty), KDFONTOP, &console->font), "reading the font: %m");
}

static struct console *console_open(const struct panel *panel, const char *font)
{
	struct console *console = zalloc(sizeof(*console));
	struct winsize size;

	console->panel = panel;
	console->tty = fdopen(file_open(TTY, O_RDWR | O_NOCTTY), "w");
	require(console->tty, "fdopen: %m");
	move_console(panel);
	load_font(console, font);

	console->columns = panel->width / console->font.width;
	console->rows = panel->height / console->font.height;
	require(!ioctl(fileno(console->tty), TIOCGWINSZ, &size), "reading the size: %m");
	require(size.ws_col == console->columns && size.ws_row == console->rows,
		"the console is %ux%u, not %ux%u", size.ws_col, size.ws_row,
		console->columns, console->rows);

	/* Reset, and hide the cursor. The screen and its margins are now black. */
	fputs("\033c\033[?25l", console->tty);
	console->wanted = dots_clear(panel->width, panel->height);
	memset(console->wanted->dark, 1, panel->width * panel->height);
	return console;
}

static void want_glyph(struct console *console, unsigned int cell, char c, bool dark_text)
{
	unsigned int left = cell % console->columns * console->font.width;
	unsigned int top = cell / console->columns * console->font.height;

	for (unsigned int y = 0; y < console->font.height; y++) {
		uint8_t *row = console->wanted->dark + (top + y) * console->wanted->width + left;

		for (unsigned int x = 0; x < console->font.width; x++)
			row[x] = (console->glyphs[(uint8_t)c][y] >> (7 - x) & 1) == dark_text;
	}
}

static void await_wanted(const struct console *console, const char *what)
{
	const struct dots *wanted = console->wanted;
	uint64_t start = now_ns();

	require(!fflush(console->tty), "writing to the console: %m");
	while (!glass_shows(console->panel, wanted)) {
		if (ms_since(start) > PATIENCE_MS) {
			ksft_print_msg("%s:\n", what);
			expect_dots(console->panel, wanted);
		}
		sleep_ms(20);
	}
}

static void await_text(const struct console *console, const char *what)
{
	const struct dots *wanted = console->wanted;
	size_t count = wanted->width * wanted->height;

	require(memchr(wanted->dark, 0, count) && memchr(wanted->dark, 1, count),
		"the font's glyphs are blank");
	await_wanted(console, what);
}

/*
 * Runs through the printable characters from number @first, and through @count
 * pairs of colours.
 */
static void fill(struct console *console, unsigned int first, const struct colours *colours,
		 unsigned int count)
{
	fputs("\033[H", console->tty);
	for (unsigned int cell = 0; cell < console->columns * console->rows; cell++) {
		char c = ' ' + (first + cell) % PRINTABLE;

		if (!cell || count > 1)
			fprintf(console->tty, "\033[0;%sm", colours[cell % count].sgr);
		fputc(c, console->tty);
		want_glyph(console, cell, c, colours[cell % count].dark_text);
	}
}

static void fonts(const struct panel *panel)
{
	static const char *const names[] = { "VGA8x16", "Lat15-Terminus12x6", "VGA8x8" };

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		struct console *console = console_open(panel, names[i]);

		fill(console, i, plain, 1);
		await_text(console, names[i]);
	}
}

static void each_colour(const struct panel *panel)
{
	struct console *console = console_open(panel, "VGA8x8");

	/* The text moves on each time, so the last pair's picture cannot pass for the next. */
	for (unsigned int i = 0; i < ARRAY_SIZE(pairs); i++) {
		fill(console, i, &pairs[i], 1);
		await_text(console, pairs[i].name);
	}
}

static void mixed_colours(const struct panel *panel)
{
	struct console *console = console_open(panel, "VGA8x16");

	fill(console, 'A' - ' ', pairs, ARRAY_SIZE(pairs));
	await_text(console, "a pair of colours in each cell");
}

/* Shows that the colours do reach the driver, and that the cases above can fail. */
static void threshold_loses_blue(const struct panel *panel)
{
	struct console *console = console_open(panel, "VGA8x8");

	fill(console, 0, blue, 1);
	await_text(console, "adaptive");
	panel_set(panel, "rendering", "threshold");
	memset(console->wanted->dark, 1, panel->width * panel->height);
	await_wanted(console, "threshold");
}

static char log_character(unsigned int line, unsigned int column)
{
	return '!' + (line * 7 + column * (line % 5 + 1)) % (PRINTABLE - 1);
}

static void scrolling(const struct panel *panel)
{
	struct console *console = console_open(panel, "VGA8x8");
	uint64_t scrolls = panel_statistic(panel, "scrolls");
	unsigned int columns = console->columns, rows = console->rows;

	for (unsigned int line = 0; line < rows + 10; line++) {
		fputs(line ? "\r\n" : "", console->tty);
		for (unsigned int column = 0; column < columns; column++)
			fputc(log_character(line, column), console->tty);
		if (line + 1 < rows)
			continue;

		for (unsigned int cell = 0; cell < columns * rows; cell++)
			want_glyph(console, cell,
				   log_character(line + 1 - rows + cell / columns, cell % columns),
				   false);
		await_text(console, "a scrolled line");
	}
	require(panel_statistic(panel, "scrolls") > scrolls, "the controller never scrolled");
}

static const struct test_case cases[] = {
	{ "fbcon shows text in 8x16, 6x12 and 8x8 fonts", fonts },
	{ "text keeps its shape in each pair of colours", each_colour },
	{ "text keeps its shape when neighbours differ in colour", mixed_colours },
	{ "a fixed threshold loses blue on black", threshold_loses_blue },
	{ "a scrolling console scrolls the controller", scrolling },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
