// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system.h"
#include "terminal.h"

#define MAX_GLYPHS	512
/* KD_FONT_OP_GET pads each glyph to this many rows. */
#define GLYPH_SIDE	32
#define YELLOW		(BRIGHT | HUE_BROWN)
/* Since Linux 6.2. It takes glyphs of any height, with no padding. */
#ifndef KD_FONT_OP_SET_TALL
#define KD_FONT_OP_SET_TALL 4
#endif

/* The start of /dev/vcsaN. */
struct screen_header {
	uint8_t rows, columns, cursor_x, cursor_y;
};

void terminal_move_to_fb(unsigned int number, unsigned int framebuffer)
{
	struct fb_con2fbmap map = { .console = number, .framebuffer = framebuffer };
	int fb = file_open(text("/dev/fb%u", framebuffer), O_RDWR);

	require(!ioctl(fb, FBIOPUT_CON2FBMAP, &map), "moving tty%u: %m", number);
	close(fb);
}

void terminal_move(unsigned int number, const struct panel *panel)
{
	terminal_move_to_fb(number, panel_fb(panel));
}

void terminal_activate(const struct terminal *terminal)
{
	require(!ioctl(fileno(terminal->tty), VT_ACTIVATE, terminal->number) &&
		!ioctl(fileno(terminal->tty), VT_WAITACTIVE, terminal->number),
		"switching to tty%u: %m", terminal->number);
}

void terminal_read_font(struct terminal *terminal)
{
	terminal->font = (struct console_font_op){
		.op = KD_FONT_OP_GET, .width = GLYPH_SIDE, .height = GLYPH_SIDE,
		.charcount = MAX_GLYPHS, .data = zalloc(MAX_GLYPHS * GLYPH_SIDE * GLYPH_SIDE / 8),
	};
	require(!ioctl(fileno(terminal->tty), KDFONTOP, &terminal->font), "reading the font: %m");
}

static void load_font(struct terminal *terminal, const char *name)
{
	struct console_font_op choice = { .op = KD_FONT_OP_SET_DEFAULT, .data = (uint8_t *)name };

	if (ioctl(fileno(terminal->tty), KDFONTOP, &choice))
		shell(text("setfont -C /dev/tty%u %s", terminal->number, name));
	terminal_read_font(terminal);
}

void terminal_load_noise(struct terminal *terminal, unsigned int width, unsigned int height)
{
	bool tall = width > GLYPH_SIDE || height > GLYPH_SIDE;
	unsigned int glyph_bytes = (width + 7) / 8 * (tall ? height : GLYPH_SIDE);
	struct console_font_op font = {
		.op = tall ? KD_FONT_OP_SET_TALL : KD_FONT_OP_SET,
		.width = width, .height = height, .charcount = 256,
		.data = zalloc(256 * glyph_bytes),
	};

	for (unsigned int i = '!' * glyph_bytes; i < 256 * glyph_bytes; i++)
		font.data[i] = random_below(256);
	/* fbcon needs the bits that pad a row to be clear. */
	for (unsigned int i = (width - 1) / 8; i < 256 * glyph_bytes; i += (width + 7) / 8)
		font.data[i] &= 0xff << (-width % 8);

	if (ioctl(fileno(terminal->tty), KDFONTOP, &font)) {
		/* A kernel that knows the operation refuses a font as invalid. */
		if (tall && errno != EINVAL)
			skip("this kernel has no fonts larger than 32x32");
		fail("loading a %ux%u font: %m", width, height);
	}
	terminal->font = font;
}

static unsigned int turns_on_glass(const struct terminal *terminal)
{
	return (terminal->turns + terminal->panel->rotation / 90) % 4;
}

static void check_size(struct terminal *terminal)
{
	const struct panel *panel = terminal->panel;
	bool sideways = turns_on_glass(terminal) % 2;
	struct winsize size;

	terminal->columns = (sideways ? panel->height : panel->width) / terminal->font.width;
	terminal->rows = (sideways ? panel->width : panel->height) / terminal->font.height;
	require(!ioctl(fileno(terminal->tty), TIOCGWINSZ, &size), "reading the size: %m");
	require(size.ws_col == terminal->columns && size.ws_row == terminal->rows,
		"the terminal is %ux%u, not %ux%u", size.ws_col, size.ws_row,
		terminal->columns, terminal->rows);
}

void terminal_turn(struct terminal *terminal, unsigned int turns)
{
	file_write("/sys/class/graphics/fbcon/rotate", text("%u", turns));
	terminal->turns = turns;
	check_size(terminal);
}

struct terminal *terminal_find(const struct panel *panel, unsigned int number)
{
	struct terminal *terminal = zalloc(sizeof(*terminal));

	terminal->panel = panel;
	terminal->number = number;
	terminal->tty = fdopen(file_open(text("/dev/tty%u", number), O_RDWR | O_NOCTTY), "w");
	require(terminal->tty, "fdopen: %m");
	return terminal;
}

struct terminal *terminal_open(const struct panel *panel, unsigned int number, const char *font)
{
	struct terminal *terminal = terminal_find(panel, number);

	terminal_activate(terminal);
	terminal_move(number, panel);
	load_font(terminal, font);
	terminal_turn(terminal, 0);

	fputs("\033c\033[?25l", terminal->tty);
	return terminal;
}

/* The screen's memory has red and blue the other way round. */
static unsigned int from_vga(unsigned int colour)
{
	return (colour & 0xa) | (colour & 1) << 2 | (colour & 4) >> 2;
}

static struct cell *read_screen(const struct terminal *terminal, struct screen_header *header)
{
	unsigned int count = terminal->columns * terminal->rows;
	struct cell *cells = zalloc(count * sizeof(*cells));
	uint16_t *words = zalloc(count * sizeof(*words));
	unsigned int glyph_bits = terminal->font.charcount > 256 ? 9 : 8;
	int fd = file_open(text("/dev/vcsa%u", terminal->number), O_RDONLY);

	require(!fflush(terminal->tty), "writing to the terminal: %m");
	require(read(fd, header, sizeof(*header)) == sizeof(*header) &&
		read(fd, words, count * sizeof(*words)) == (ssize_t)(count * sizeof(*words)),
		"reading the screen: %m");
	for (unsigned int i = 0; i < count; i++)
		cells[i] = (struct cell){
			.glyph = words[i] % (1 << glyph_bits),
			.letters = from_vga(words[i] >> glyph_bits & 15),
			.ground = from_vga(words[i] >> (glyph_bits + 4)),
		};
	close(fd);
	free(words);
	return cells;
}

struct cell *terminal_cells(const struct terminal *terminal)
{
	struct screen_header header;

	return read_screen(terminal, &header);
}

/* Bold brightens the letters, and blinking the ground. */
void terminal_colours(const struct terminal *terminal, unsigned int letters, unsigned int ground)
{
	fprintf(terminal->tty, "\033[0;%s%s3%u;4%um", letters & BRIGHT ? "1;" : "",
		ground & BRIGHT ? "5;" : "", letters % BRIGHT, ground % BRIGHT);
}

void terminal_fill_pairs(const struct terminal *terminal, unsigned int first)
{
	fputs("\033[H", terminal->tty);
	for (unsigned int i = first; i < first + terminal->columns * terminal->rows; i++) {
		/* Neighbours share neither colour. */
		terminal_colours(terminal, (i + i / 16) % 16, i % 16);
		fputc('!' + i % (PRINTABLE - 1), terminal->tty);
	}
}

void terminal_log(const struct terminal *terminal, unsigned int line)
{
	fputs("\r\n", terminal->tty);
	for (unsigned int column = 0; column < terminal->columns; column++)
		fputc('!' + (line * 7 + column * (line % 5 + 1)) % (PRINTABLE - 1), terminal->tty);
}

static bool is_swapped(unsigned int ground)
{
	unsigned int hue = ground % BRIGHT;

	return hue == HUE_GREEN || hue == HUE_BROWN || hue == HUE_CYAN || hue == HUE_GREY;
}

static bool is_dotted(struct cell cell)
{
	unsigned int hue = cell.ground % BRIGHT;

	return hue == HUE_RED || hue == HUE_MAGENTA || hue == HUE_BROWN || hue == HUE_CYAN ||
	       cell.ground == (BRIGHT | HUE_BLACK) ||
	       (cell.letters == HUE_BLACK && cell.ground == HUE_BLUE);
}

static bool in_mark(const struct terminal *terminal, struct cell cell, unsigned int x,
		    unsigned int y)
{
	unsigned int right = terminal->font.width - 1, bottom = terminal->font.height - 1;

	if (terminal->turns >= 2) {
		x = right - x;
		y = bottom - y;
	}
	if (y != bottom)
		return false;
	if (cell.letters == YELLOW && cell.ground != YELLOW)
		return x != 0 && x != right;
	return is_dotted(cell) && x % 2 == 0;
}

static bool in_glyph(const struct terminal *terminal, struct cell cell, unsigned int x,
		     unsigned int y)
{
	const struct console_font_op *font = &terminal->font;
	unsigned int rows = font->op == KD_FONT_OP_SET_TALL ? font->height : GLYPH_SIDE;
	unsigned int pitch = (font->width + 7) / 8;

	return font->data[(cell.glyph * rows + y) * pitch + x / 8] << x % 8 & 0x80;
}

/* @x and @y are as the reader sees them. A terminal may be larger than its panel. */
static void flip_dot(const struct terminal *terminal, struct dots *dots, unsigned int x,
		     unsigned int y)
{
	unsigned int right = dots->width - 1, bottom = dots->height - 1;
	const unsigned int across[] = { x, right - y, right - x, y };
	const unsigned int down[] = { y, x, bottom - y, bottom - x };
	unsigned int turns = turns_on_glass(terminal);

	if (across[turns] <= right && down[turns] <= bottom)
		dots->dark[down[turns] * dots->width + across[turns]] ^= 1;
}

static void want_cell(const struct terminal *terminal, struct dots *dots, unsigned int index,
		      struct cell cell, unsigned int cursor_rows)
{
	unsigned int width = terminal->font.width, height = terminal->font.height;
	unsigned int left = index % terminal->columns * width;
	unsigned int top = index / terminal->columns * height;

	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			bool ink = in_glyph(terminal, cell, x, y) != (y + cursor_rows >= height);

			ink = (ink && cell.letters != cell.ground) || in_mark(terminal, cell, x, y);
			if (ink != is_swapped(cell.ground))
				flip_dot(terminal, dots, left + x, top + y);
		}
	}
}

static struct dots *wanted_dots(const struct terminal *terminal, const struct cell *cells,
				struct screen_header header)
{
	struct dots *dots = dots_clear(terminal->panel->width, terminal->panel->height);
	unsigned int cursor = header.cursor_y * terminal->columns + header.cursor_x;

	memset(dots->dark, terminal->light, dots->width * dots->height);
	for (unsigned int i = 0; i < terminal->columns * terminal->rows; i++)
		want_cell(terminal, dots, i, cells[i], i == cursor ? terminal->cursor_rows : 0);
	return dots;
}

void terminal_await(const struct terminal *terminal, const char *what)
{
	size_t size = terminal->columns * terminal->rows * sizeof(struct cell);
	size_t count = terminal->panel->width * terminal->panel->height;
	struct cell *known = NULL;
	struct dots *wanted = NULL;
	uint64_t start = now_ns();

	/* A program may still be printing. */
	for (;; sleep_ms(20)) {
		struct screen_header header;
		struct cell *cells = read_screen(terminal, &header);

		if (!known || memcmp(known, cells, size)) {
			free(wanted);
			wanted = wanted_dots(terminal, cells, header);
		}
		free(known);
		known = cells;

		if (glass_shows(terminal->panel, wanted))
			break;
		if (ms_since(start) > PATIENCE_MS) {
			ksft_print_msg("%s:\n", what);
			expect_dots(terminal->panel, wanted);
		}
	}
	require(memchr(wanted->dark, 0, count) && memchr(wanted->dark, 1, count),
		"%s: the terminal is blank", what);
	free(known);
	free(wanted);
}

static const uint8_t *corner_of(const struct terminal *terminal, const struct dots *glass,
				unsigned int cell)
{
	return glass->dark + cell / terminal->columns * terminal->font.height * glass->width +
	       cell % terminal->columns * terminal->font.width;
}

unsigned int terminal_cells_differing(const struct terminal *terminal, const struct dots *a,
				      unsigned int i, const struct dots *b, unsigned int j)
{
	const uint8_t *first = corner_of(terminal, a, i), *second = corner_of(terminal, b, j);
	unsigned int differing = 0;

	for (unsigned int y = 0; y < terminal->font.height; y++)
		for (unsigned int x = 0; x < terminal->font.width; x++)
			differing += first[y * a->width + x] != second[y * b->width + x];
	return differing;
}
