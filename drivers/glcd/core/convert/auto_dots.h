/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The step of auto that chooses the dots. A lane is a pixel here.
 *
 * Away from edges, colours and dark greys are dark. At an edge, the darker side is dark,
 * which draws text and outlines cleanly. But a fill is dark, so ink that is darker still
 * must be clear in order to show. There the two sides of the edge are swapped.
 */
#ifndef GLCD_CORE_CONVERT_AUTO_DOTS_H
#define GLCD_CORE_CONVERT_AUTO_DOTS_H

#include "auto_limits.h"

static __always_inline struct limits limits_at(const u8 *cells, ptrdiff_t stride)
{
	return (struct limits){
		.dark_ink = lanes_stretch(cells + GLCD_DARK_INK * stride),
		.fill_top = lanes_stretch(cells + GLCD_FILL_TOP * stride),
		.light_ink = lanes_stretch(cells + GLCD_LIGHT_INK * stride),
		.thick_ink = lanes_stretch(cells + GLCD_THICK_INK * stride),
		.colour_edge = lanes_stretch(cells + GLCD_COLOUR_EDGE * stride),
	};
}

static __always_inline LANES is_dark(const u8 *at, ptrdiff_t stride, const struct limits *limits,
				     LANES threshold)
{
	const LANES luma = lanes_load(at), coloured = lanes_load(at + GLCD_COLOURED * stride);
	const LANES darkest = lanes_load(at + GLCD_DARKEST * stride);
	const LANES range = lanes_load(at + GLCD_RANGE * stride), lightest = darkest + range;
	const LANES away_from_edges = (coloured | lanes_less(luma, threshold)) &
				      ~lanes_less(luma, limits->thick_ink);
	const LANES swapped = lanes_select(lanes_less(darkest, limits->dark_ink),
					   lanes_less(lightest, limits->fill_top),
					   lanes_less(limits->light_ink, lightest));
	const LANES at_an_edge = lanes_less(luma, lanes_mean(darkest, lightest)) ^ swapped;
	const LANES least_edge = lanes_select(coloured, limits->colour_edge, lanes_of(GREY_EDGE));

	return lanes_select(lanes_less(range, least_edge), away_from_edges, at_an_edge);
}

/**
 * struct band - a row of tiles to draw, in the order in which its rows become bits
 * @pixels: the first row of pixels
 * @cells: the first row of cells
 * @cuts: the first row of the dither pattern
 * @direction: 1 to go down from those, or -1 to go up
 */
struct band {
	const u8 *pixels;
	const u8 *cells;
	const u8 *cuts;
	ptrdiff_t direction;
};

/* This and the next two return a column of eight dots in each lane, starting with bit 0. */
static __always_inline LANES crisp_dots(const struct glcd_auto *state, const struct band *band,
					size_t x, LANES threshold)
{
	const u8 *at = band->pixels + x, *cells = band->cells + x / GLCD_CELL;
	const ptrdiff_t stride = state->pixels.stride;
	LANES dots = lanes_of(0);
	int half, y;

#pragma GCC unroll 2
	for (half = 0; half < GLCD_TILE / GLCD_CELL; half++) {
		const struct limits limits = limits_at(cells, state->cells.stride);

#pragma GCC unroll 4
		for (y = 0; y < GLCD_CELL; y++, at += band->direction * state->pixels.pitch)
			dots = lanes_push(dots, is_dark(at, stride, &limits, threshold));
		cells += band->direction * state->cells.pitch;
	}

	return dots;
}

static __always_inline LANES dithered_dots(const struct glcd_auto *state, const struct band *band,
					   size_t x, LANES inversion)
{
	const u8 *at = band->pixels + x, *cuts = band->cuts + x % GLCD_TILE;
	LANES dots = lanes_of(0);
	int y;

#pragma GCC unroll 8
	for (y = 0; y < GLCD_TILE; y++) {
		dots = lanes_push(dots, lanes_less(lanes_load(at) ^ inversion, lanes_load(cuts)));
		at += band->direction * state->pixels.pitch;
		cuts += band->direction * GLCD_CUTS_PITCH;
	}

	return dots;
}

static __always_inline LANES dots_at(const struct glcd_auto *state, const struct band *band,
				     size_t x, LANES threshold, LANES inversion)
{
	const u8 *first = band->cells + x / GLCD_CELL + GLCD_DITHERED * state->cells.stride;
	const u8 *second = first + band->direction * state->cells.pitch;
	LANES pictures, dots;

	if (!lanes_any(lanes_load(first) | lanes_load(second)))
		return crisp_dots(state, band, x, threshold) ^ inversion;

	pictures = lanes_select(lanes_of(0x0f), lanes_stretch(first), lanes_stretch(second));
	dots = dithered_dots(state, band, x, inversion);
	if (!lanes_any(~pictures))
		return dots;

	return lanes_select(pictures, dots, crisp_dots(state, band, x, threshold) ^ inversion);
}

/* Draws @given, which is whole cells wide and whole tiles high, into &glcd_auto.columns. */
static noinline void draw_dots(const struct glcd_auto *kept, const struct glcd_rect *given)
{
	const struct glcd_auto state = *kept;
	const struct glcd_rect area = *given;
	const LANES threshold = lanes_of(glcd_page_threshold(&state));
	const LANES inversion = lanes_of(state.dark_page ? 0xff : 0);
	const size_t first = state.flip ? GLCD_TILE - 1 : 0;
	size_t y, x;

	for (y = area.y1; y < area.y2; y += GLCD_TILE) {
		const struct band band = {
			.pixels = glcd_plane_at(&state.pixels, 0, y + first),
			.cells = glcd_plane_at(&state.cells, 0, (y + first) / GLCD_CELL),
			.cuts = state.cuts + first * GLCD_CUTS_PITCH,
			.direction = state.flip ? -1 : 1,
		};
		u8 *columns = state.columns + y / GLCD_TILE * state.pixels.stride;

		for (x = area.x1; x < area.x2; x += LANE_COUNT)
			lanes_store(columns + x, dots_at(&state, &band, x, threshold, inversion));
	}
}

/* Makes the tiles that @area touches, and puts them at the top left of &glcd_auto.tiles. */
static noinline void make_tiles(const struct glcd_auto *kept, const struct glcd_rect *area)
{
	const struct glcd_auto state = *kept;
	const size_t left = area->x1 - area->x1 % GLCD_TILE, length = area->x2 - left;
	const u8 *columns = state.columns + area->y1 / GLCD_TILE * state.pixels.stride + left;
	const u8 *end = state.tiles + (area->y2 - area->y1) / GLCD_TILE * state.width;
	u8 *tiles;

	for (tiles = state.tiles; tiles != end; tiles += state.width) {
		lanes_make_tiles(tiles, columns, length, state.msb_first, !state.transpose);
		columns += state.pixels.stride;
	}
}

#endif
