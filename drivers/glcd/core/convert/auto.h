/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of the auto rendering, which Documentation/development/auto.md defines.
 *
 *   pixels -> read -> measure -> summarize -+-> find pictures, vote -+-> draw -> dots
 *                                           +-> set limits ----------+
 *
 * Each of these reads some planes of bytes and writes others. The planes are kept from one
 * conversion to the next, so a step is repeated only where its input has changed.
 *
 * On a dark page, the first step inverts the lumas and the last one inverts the dots.
 * The steps between them, and their comments, therefore always see a light page.
 */
#ifndef GLCD_CORE_CONVERT_AUTO_H
#define GLCD_CORE_CONVERT_AUTO_H

#include "tiles.h"

/* A cell is a square of pixels of this size. */
#define GLCD_CELL		4

/* The most bytes that a step works on at once. */
#define GLCD_MAX_LANES		16

/* The length of a row of the dither pattern. */
#define GLCD_CUTS_PITCH		(GLCD_TILE + GLCD_MAX_LANES)

/* A cell's limits come from the backgrounds that are up to so many cells away. */
#define GLCD_BACKGROUND_X	2
#define GLCD_BACKGROUND_Y	1

/* A cell's vote for the page, when it has no opinion. A greater one is for a dark page. */
#define GLCD_NO_VOTE		8

/* The planes that have a byte for each pixel. */
enum glcd_pixel_plane {
	GLCD_LUMA,
	GLCD_COLOURED,		/* 0xff if the pixel has a strong colour */
	GLCD_DARKEST,		/* the least luma of the 3x3 pixels round it */
	GLCD_RANGE,		/* their greatest luma, less their least */
	GLCD_PIXEL_PLANES
};

/* The planes that have a byte for each cell. Outside the screen, they hold 0. */
enum glcd_cell_plane {
	/* auto_cells.h writes these. Each luma is 0 if the cell has no such pixel. */
	GLCD_FLAT_LUMA,		/* of the lightest flat pixel */
	GLCD_FILL_LUMA,		/* of the lightest that is flat and coloured */
	GLCD_WIDE_DARKNESS,	/* 255 less the flat luma, if that spans the cell */
	GLCD_TEXTURE,		/* the bits of &enum glcd_texture */
	GLCD_PREFERENCE,	/* the vote that its luma suggests, if it has only one */

	/* auto_pictures.h writes these. */
	GLCD_WEIGHT,		/* how much the cell looks like part of a picture */
	GLCD_RUN,		/* the sum of the weights above it */
	GLCD_CORE,		/* 0xff at the middle of five cells of picture in a row */
	GLCD_DITHERED,		/* 0xff in a picture */
	GLCD_VOTER,		/* 0xff if it may vote, unless a picture is beside it */
	GLCD_VOTE,		/* its vote as it was counted */

	/* auto_limits.h writes these, and describes them in &struct limits. */
	GLCD_DARK_INK,
	GLCD_FILL_TOP,
	GLCD_LIGHT_INK,
	GLCD_THICK_INK,
	GLCD_COLOUR_EDGE,
	GLCD_CELL_PLANES
};

enum glcd_texture {
	GLCD_VARIED	= BIT(0),	/* it has more than one luma */
	GLCD_EDGED	= BIT(1),	/* it has a sharp change of luma */
	GLCD_PLAIN	= BIT(2),	/* it has a flat patch, two lumas, or upright lines */
	GLCD_SLOPE	= BIT(3),	/* its luma changes gently, as in a sky */
	GLCD_ACROSS	= BIT(4),	/* its luma changes from left to right */
	GLCD_GRAIN	= BIT(5),	/* both of the last two, as in most of a photograph */
};

/**
 * struct glcd_planes - planes of one size, whose rows are interleaved
 * @origin: the top left byte of the first plane; there is a margin all round
 * @stride: bytes from a row of one plane to the same row of the next plane
 * @pitch: bytes from a row to the next row of the same plane
 */
struct glcd_planes {
	u8 *origin;
	ptrdiff_t stride;
	ptrdiff_t pitch;
};

/**
 * struct glcd_auto - what the steps work on
 * @width: pixels across the screen
 * @height: pixels down the screen
 * @source: the first pixel shown, in the framebuffer
 * @source_pitch: bytes from one of its rows to the next
 * @format: what a pixel is; not R1
 * @threshold: the setting, at least 1
 * @msb_first: as in &struct glcd_run
 * @flip: as in &struct glcd_packing
 * @transpose: as in &struct glcd_packing
 * @dark_page: the votes are for a dark page
 * @votes: the sum of the plane %GLCD_VOTE
 * @cuts: the dither pattern; its rows are repeated, so that a vector can start anywhere
 * @copy: the pixels that the planes were made from, in @format, with no gaps
 * @pixels: the planes of &enum glcd_pixel_plane
 * @cells: the planes of &enum glcd_cell_plane
 * @inside: for each column of cells and its margins, 0xff if it is on the screen
 * @columns: the dots, in rows as long as those of @pixels; a byte is a column of eight
 * @tiles: the tiles that were last drawn, already turned; a row of them takes @width bytes
 */
struct glcd_auto {
	unsigned int width;
	unsigned int height;
	const u8 *source;
	size_t source_pitch;
	enum glcd_format format;
	unsigned int threshold;
	bool msb_first;
	bool flip;
	bool transpose;
	bool dark_page;
	unsigned int votes;
	const u8 *cuts;
	u8 *copy;
	struct glcd_planes pixels;
	struct glcd_planes cells;
	u8 *inside;
	u8 *columns;
	u8 *tiles;
};

void glcd_auto_step_portable(struct glcd_auto *state, enum glcd_auto_step step,
			     struct glcd_rect *area);
void glcd_auto_step_neon(struct glcd_auto *state, enum glcd_auto_step step, struct glcd_rect *area);
void glcd_auto_step_in_neon(struct glcd_auto *state, enum glcd_auto_step step,
			    struct glcd_rect *area);
void glcd_render_auto(const struct glcd_job *job, void *memory, const struct glcd_rect *damage);

/* The address, in the first plane, of the pixel or cell in column @x and row @y. */
static inline u8 *glcd_plane_at(const struct glcd_planes *planes, int x, int y)
{
	return planes->origin + y * planes->pitch + x;
}

/* The threshold as the steps see it: a grey whose luma is below this is not the page's. */
static inline u8 glcd_page_threshold(const struct glcd_auto *state)
{
	return state->dark_page ? 256 - state->threshold : state->threshold;
}

#endif
