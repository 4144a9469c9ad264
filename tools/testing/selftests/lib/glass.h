/* SPDX-License-Identifier: GPL-2.0-only */
/* What the model's glass shows, and what it ought to. */
#ifndef SELFTEST_GLASS_H
#define SELFTEST_GLASS_H

#include "panel.h"
#include "surface.h"

/* A byte a dot, row by row: 1 is dark. Allocated; free() it. */
struct dots {
	unsigned int width, height;
	uint8_t dark[];
};

struct dots *dots_clear(unsigned int width, unsigned int height);
struct dots *dots_from_pbm(const char *path);
unsigned int dots_differing(const struct dots *a, const struct dots *b);

/*
 * The rendering rules, applied dot by dot with the panel's rotation and present
 * settings, to the picture whose first pixel is at @x, @y.
 */
struct dots *dots_render(const struct panel *panel, const struct surface *surface,
			 unsigned int x, unsigned int y);

struct dots *glass_read(const struct panel *panel);
bool glass_shows(const struct panel *panel, const struct dots *wanted);

/* Once the driver has flushed, the glass is right. */
void expect_dots(const struct panel *panel, const struct dots *wanted);
void expect_shown(const struct panel *panel, const struct surface *surface);
void expect_shown_from(const struct panel *panel, const struct surface *surface,
		       unsigned int x, unsigned int y);
void expect_blank(const struct panel *panel);

/* The glass comes right within @ms, with no word to the driver. */
void await_shown(const struct panel *panel, const struct surface *surface, unsigned int ms);

#endif
