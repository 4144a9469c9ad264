/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A virtual terminal on a panel. What the glass must show is worked out from the
 * terminal's cells, its font and Documentation/console.md: neither the framebuffer
 * nor the rendering rules come into it.
 */
#ifndef SELFTEST_TERMINAL_H
#define SELFTEST_TERMINAL_H

#include <linux/kd.h>
#include <stdio.h>

#include "glass.h"

#define PRINTABLE	('~' - ' ' + 1)

/* As escape sequences number them. */
enum hue { HUE_BLACK, HUE_RED, HUE_GREEN, HUE_BROWN, HUE_BLUE, HUE_MAGENTA, HUE_CYAN, HUE_GREY };
#define BRIGHT		8

struct cell {
	unsigned int glyph, letters, ground;
};

/**
 * struct terminal - a terminal, and what the test has made of it
 * @panel: the panel that it is on
 * @number: N of /dev/ttyN
 * @tty: for writing to it
 * @columns: of text
 * @rows: of text
 * @font: as the console gave it, or took it
 * @light: the letters of plain text are to be clear dots
 * @turns: fbcon's own rotation, in quarter turns clockwise
 * @cursor_rows: how many rows of the cursor's cell are to be swapped
 */
struct terminal {
	const struct panel *panel;
	unsigned int number;
	FILE *tty;
	unsigned int columns, rows;
	struct console_font_op font;
	bool light;
	unsigned int turns;
	unsigned int cursor_rows;
};

void terminal_move_to_fb(unsigned int number, unsigned int framebuffer);
void terminal_move(unsigned int number, const struct panel *panel);
/* Opens it, and changes nothing. Its size and its font are left to the caller. */
struct terminal *terminal_find(const struct panel *panel, unsigned int number);
/*
 * Moves it to the panel and to the front, empty and without a cursor. @font is one
 * of the kernel's, or else one that setfont knows.
 */
struct terminal *terminal_open(const struct panel *panel, unsigned int number, const char *font);
void terminal_activate(const struct terminal *terminal);
void terminal_turn(struct terminal *terminal, unsigned int turns);
void terminal_read_font(struct terminal *terminal);
/* Loads a font of random dots. The case is skipped if the kernel has no fonts so large. */
void terminal_load_noise(struct terminal *terminal, unsigned int width, unsigned int height);

/* Allocated; row by row. */
struct cell *terminal_cells(const struct terminal *terminal);
void terminal_colours(const struct terminal *terminal, unsigned int letters, unsigned int ground);
/* Fills it with printable characters, each in the next of the 256 pairs of colours. */
void terminal_fill_pairs(const struct terminal *terminal, unsigned int first);
/* Prints a line that fills the width and is like no other. */
void terminal_log(const struct terminal *terminal, unsigned int line);

/* The glass comes to show the terminal, dot for dot. */
void terminal_await(const struct terminal *terminal, const char *what);
/* How many dots differ between cell @i of glass @a and cell @j of @b, on an upright panel. */
unsigned int terminal_cells_differing(const struct terminal *terminal, const struct dots *a,
				      unsigned int i, const struct dots *b, unsigned int j);

#endif
