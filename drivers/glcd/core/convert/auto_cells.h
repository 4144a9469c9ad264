/* SPDX-License-Identifier: GPL-2.0-only */
/* The step of auto that sums up the sixteen pixels of each cell. A lane is a cell here. */
#ifndef GLCD_CORE_CONVERT_AUTO_CELLS_H
#define GLCD_CORE_CONVERT_AUTO_CELLS_H

#include "auto.h"

/* A pixel is flat if its range is less than this. */
#define FLAT_RANGE	12

/* In a cell's texture, a range is gentle below the first of these, and sharp from the second. */
#define GENTLE_RANGE	4
#define SHARP_RANGE	16

/* Programs put black text on a colour whose luma is this or more, and white on the others. */
#define LIGHT_COLOUR	168

static inline LANES lanes_nonzero(LANES a)
{
	return lanes_share(a, a);
}

static __always_inline LANES least_of_4(const struct lanes4 *a)
{
	return lanes_min(lanes_min(a->of[0], a->of[1]), lanes_min(a->of[2], a->of[3]));
}

static __always_inline LANES greatest_of_4(const struct lanes4 *a)
{
	return lanes_max(lanes_max(a->of[0], a->of[1]), lanes_max(a->of[2], a->of[3]));
}

/**
 * struct half - the upper or the lower two rows of some cells
 * @least_range: in either row
 * @upper_range: the greatest range in the upper row
 * @lower_range: the greatest range in the lower row, from which all the rest comes too
 * @luma: of its four pixels
 * @flat_luma: of one of them that is flat, or 0
 * @fill_luma: the same if that pixel is coloured, or 0
 */
struct half {
	LANES least_range;
	LANES upper_range;
	LANES lower_range;
	struct lanes4 luma;
	LANES flat_luma;
	LANES fill_luma;
};

static __always_inline struct half half_at(const u8 *upper, const struct glcd_planes *planes,
					   LANES flat_below)
{
	const u8 *lower = upper + planes->pitch;
	const struct lanes4 above = lanes_load_4(upper + GLCD_RANGE * planes->stride);
	struct half half = {
		.least_range = least_of_4(&above), .upper_range = greatest_of_4(&above),
	};
	const struct lanes4 range = lanes_load_4(lower + GLCD_RANGE * planes->stride);
	const struct lanes4 coloured = lanes_load_4(lower + GLCD_COLOURED * planes->stride);
	LANES colour = coloured.of[0];
	int i;

	half.least_range = lanes_min(half.least_range, least_of_4(&range));
	half.lower_range = greatest_of_4(&range);
	half.luma = lanes_load_4(lower);

	/* The rightmost flat pixel stands for them all. */
	half.flat_luma = half.luma.of[0] & lanes_less(range.of[0], flat_below);
#pragma GCC unroll 3
	for (i = 1; i < GLCD_CELL; i++) {
		const LANES flat = lanes_less(range.of[i], flat_below);

		half.flat_luma = lanes_select(flat, half.luma.of[i], half.flat_luma);
		colour = lanes_select(flat, coloured.of[i], colour);
	}
	half.fill_luma = half.flat_luma & colour;

	return half;
}

/* Not 0 if the four lumas are not all the same. */
static __always_inline LANES differences_in(const struct lanes4 *a)
{
	return (a->of[0] ^ a->of[1]) | (a->of[1] ^ a->of[2]) | (a->of[2] ^ a->of[3]);
}

static __always_inline LANES differences_between(const struct lanes4 *a, const struct lanes4 *b)
{
	return (a->of[0] ^ b->of[0]) | (a->of[1] ^ b->of[1]) | (a->of[2] ^ b->of[2]) |
	       (a->of[3] ^ b->of[3]);
}

static __always_inline LANES texture_of(const struct half *top, const struct half *bottom)
{
	const LANES least = lanes_min(top->least_range, bottom->least_range);
	const LANES greatest = lanes_max(top->lower_range, bottom->lower_range);
	const LANES varied = lanes_nonzero(greatest), no_patch = lanes_nonzero(least);
	const LANES edged = lanes_less(lanes_of(SHARP_RANGE - 1), greatest);
	const LANES gentle = lanes_less(greatest, lanes_of(GENTLE_RANGE));
	/* Two lumas give the same range everywhere, and upright lines give the same rows. */
	const LANES irregular = lanes_nonzero(lanes_min(greatest - least,
							differences_between(&top->luma,
									    &bottom->luma)));
	const LANES across = lanes_nonzero(differences_in(&top->luma) |
					   differences_in(&bottom->luma));
	const LANES slope = varied & ~edged & (gentle | (no_patch & irregular));

	return (varied & lanes_of(GLCD_VARIED)) |
	       (edged & lanes_of(GLCD_EDGED)) |
	       (((edged & ~irregular) | ~no_patch) & lanes_of(GLCD_PLAIN)) |
	       (slope & lanes_of(GLCD_SLOPE)) |
	       (across & lanes_select(slope, lanes_of(GLCD_ACROSS | GLCD_GRAIN),
				      lanes_of(GLCD_ACROSS)));
}

/* A coloured background counts for little, and asks for the page that keeps its own look. */
static __always_inline LANES preference_of(const struct half *half, const struct glcd_auto *state)
{
	const LANES luma = half->flat_luma ^ lanes_of(state->dark_page ? 0xff : 0);
	const LANES dark = lanes_less(luma, lanes_of(state->threshold));

	return lanes_select(lanes_nonzero(half->fill_luma),
			    lanes_select(lanes_less(luma, lanes_of(LIGHT_COLOUR)),
					 lanes_of(GLCD_NO_VOTE - 1), lanes_of(GLCD_NO_VOTE + 1)),
			    dark & lanes_of(2 * GLCD_NO_VOTE));
}

static __always_inline void summarize(const struct glcd_auto *state, const u8 *pixels, u8 *cells,
				      LANES inside)
{
	/* Cells outside the screen must get lumas of 0, so none of their pixels is flat. */
	const LANES flat_below = lanes_of(FLAT_RANGE) & inside;
	const struct half top = half_at(pixels, &state->pixels, flat_below);
	const struct half bottom = half_at(pixels + 2 * state->pixels.pitch, &state->pixels,
					   flat_below);
	const LANES flat_luma = lanes_max(top.flat_luma, bottom.flat_luma);
	const LANES fill_luma = lanes_max(top.fill_luma, bottom.fill_luma);
	const LANES row_range = lanes_min(top.lower_range, bottom.lower_range);
	const LANES half_range = lanes_min(lanes_max(top.lower_range, top.upper_range),
					   lanes_max(bottom.lower_range, bottom.upper_range));
	const LANES flat_row = lanes_less(row_range, flat_below);
	/* A grey must be flat in two whole rows, or a large letter's stroke would be wide. */
	const LANES wide = lanes_select(lanes_nonzero(fill_luma), flat_row,
					lanes_less(half_range, flat_below));
	const ptrdiff_t stride = state->cells.stride;

	/* As 0 stands for none, a row of black is stored as 1. */
	lanes_store(cells + GLCD_FLAT_LUMA * stride, lanes_max(flat_luma, flat_row & lanes_of(1)));
	lanes_store(cells + GLCD_FILL_LUMA * stride, fill_luma);
	lanes_store(cells + GLCD_WIDE_DARKNESS * stride, ~flat_luma & wide);
	lanes_store(cells + GLCD_TEXTURE * stride, texture_of(&top, &bottom) & inside);
	lanes_store(cells + GLCD_PREFERENCE * stride, preference_of(&bottom, state));
}

/* Sums up the cells in @area, which is counted in cells, and perhaps some to its right. */
static noinline void summarize_cells(const struct glcd_auto *given, const struct glcd_rect *area)
{
	const struct glcd_auto state = *given;
	const unsigned int top = GLCD_CELL * area->y1;
	unsigned int x;

	for (x = area->x1; x < area->x2; x += LANE_COUNT) {
		const LANES inside = lanes_load(state.inside + x);
		const u8 *pixels = glcd_plane_at(&state.pixels, GLCD_CELL * x, top);
		const u8 *end = glcd_plane_at(&state.cells, x, area->y2);
		u8 *cells = glcd_plane_at(&state.cells, x, area->y1);

		for (; cells != end; cells += state.cells.pitch) {
			summarize(&state, pixels, cells, inside);
			pixels += GLCD_CELL * state.pixels.pitch;
		}
	}
}

#endif
