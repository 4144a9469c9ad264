/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The step of auto that works out, from the backgrounds near each cell, which lumas are ink
 * there. A fill is a flat area of strong colour. A lane is a cell here.
 */
#ifndef GLCD_CORE_CONVERT_AUTO_LIMITS_H
#define GLCD_CORE_CONVERT_AUTO_LIMITS_H

#include "auto_cells.h"

/* How far beyond the backgrounds a luma lies in ink, and inside a thick stroke of ink. */
#define INK_MARGIN	8
#define THICK_MARGIN	48

/* The shadow of a label can be this much lighter than the fill that it is on. */
#define SHADOW_MARGIN	56

/*
 * The least range that makes a grey pixel an edge. A coloured pixel needs less, as the slices
 * of a chart may be close in luma. But beside the page it needs much more, because toolkits
 * draw borders and highlights there, which would make a thin bar hollow.
 */
#define GREY_EDGE	20
#define COLOUR_EDGE	FLAT_RANGE
#define BORDER_EDGE	80

/**
 * struct limits - the lumas that tell ink from background in some cells
 * @dark_ink: a luma below this is ink that is darker than every background
 * @fill_top: such ink is on a fill if the lumas round it are below this
 * @light_ink: a luma above this is ink that is lighter than the page
 * @thick_ink: a luma below this is ink on a fill, even away from its edges
 * @colour_edge: the least range that makes a coloured pixel an edge
 */
struct limits {
	LANES dark_ink;
	LANES fill_top;
	LANES light_ink;
	LANES thick_ink;
	LANES colour_edge;
};

/**
 * struct backgrounds - the greatest values that some cells have
 * @flat: of %GLCD_FLAT_LUMA
 * @fill: of %GLCD_FILL_LUMA
 * @darkness: of %GLCD_WIDE_DARKNESS
 */
struct backgrounds {
	LANES flat;
	LANES fill;
	LANES darkness;
};

static inline LANES greatest_of_5(const u8 *at)
{
	return lanes_max(lanes_max(lanes_max(lanes_load(at - 2), lanes_load(at - 1)),
				   lanes_max(lanes_load(at + 1), lanes_load(at + 2))),
			 lanes_load(at));
}

static __always_inline struct backgrounds backgrounds_across(const u8 *at, ptrdiff_t stride)
{
	return (struct backgrounds){
		greatest_of_5(at + GLCD_FLAT_LUMA * stride),
		greatest_of_5(at + GLCD_FILL_LUMA * stride),
		greatest_of_5(at + GLCD_WIDE_DARKNESS * stride),
	};
}

static __always_inline struct backgrounds join(struct backgrounds a, struct backgrounds b)
{
	return (struct backgrounds){
		lanes_max(a.flat, b.flat), lanes_max(a.fill, b.fill),
		lanes_max(a.darkness, b.darkness),
	};
}

static __always_inline struct limits limits_of(struct backgrounds above, struct backgrounds here,
					       struct backgrounds below, LANES threshold,
					       LANES dark_page)
{
	const struct backgrounds near = join(join(above, below), here);
	const LANES margin = lanes_of(INK_MARGIN);
	const LANES has_fill = lanes_nonzero(near.fill);
	const LANES has_lighter = lanes_less(near.fill, near.flat);
	const LANES has_page = has_lighter & ~lanes_less(near.flat, threshold);
	const LANES darkest = lanes_min(~near.darkness, near.fill | ~has_fill);
	/* The cell's own row is asked, since a shaded bar's rows differ from one another. */
	const LANES two_fills = lanes_less(lanes_add(~here.darkness, margin), here.fill);
	/* A fill in the next row alone may be another bar's, if this row has a background. */
	const LANES in_fill = lanes_nonzero(here.fill | lanes_min(above.fill, below.fill)) |
			      (has_fill & ~lanes_nonzero(here.flat));
	/* Dark themes draw borders that are darker still. Each would otherwise give two lines. */
	const LANES has_borders = dark_page & ~has_fill & ~lanes_less(darkest, threshold);
	const LANES allowance = lanes_select(has_lighter, margin, lanes_of(SHADOW_MARGIN));

	return (struct limits){
		.dark_ink = lanes_subtract(darkest, margin),
		.fill_top = lanes_add(near.fill, allowance) & in_fill,
		.light_ink = lanes_add(near.flat, margin) | ~has_borders,
		.thick_ink = lanes_subtract(darkest, lanes_of(THICK_MARGIN)) & in_fill &
			     ~has_lighter,
		.colour_edge = lanes_select(has_page & ~two_fills, lanes_of(BORDER_EDGE),
					    lanes_of(COLOUR_EDGE)),
	};
}

static __always_inline void store_limits(u8 *at, ptrdiff_t stride, struct limits limits)
{
	lanes_store(at + GLCD_DARK_INK * stride, limits.dark_ink);
	lanes_store(at + GLCD_FILL_TOP * stride, limits.fill_top);
	lanes_store(at + GLCD_LIGHT_INK * stride, limits.light_ink);
	lanes_store(at + GLCD_THICK_INK * stride, limits.thick_ink);
	lanes_store(at + GLCD_COLOUR_EDGE * stride, limits.colour_edge);
}

/* Works out the limits of the cells in @area, which is counted in cells. */
static noinline void set_limits(const struct glcd_auto *state, const struct glcd_rect *area)
{
	const LANES threshold = lanes_of(glcd_page_threshold(state));
	const LANES dark_page = lanes_of(state->dark_page ? 0xff : 0);
	const ptrdiff_t stride = state->cells.stride, pitch = state->cells.pitch;
	unsigned int x;

	for (x = area->x1; x < area->x2; x += LANE_COUNT) {
		u8 *at = glcd_plane_at(&state->cells, x, area->y1);
		const u8 *end = glcd_plane_at(&state->cells, x, area->y2);
		struct backgrounds above = backgrounds_across(at - pitch, stride);
		struct backgrounds here = backgrounds_across(at, stride);

		for (; at != end; at += pitch) {
			const struct backgrounds below = backgrounds_across(at + pitch, stride);

			store_limits(at, stride,
				     limits_of(above, here, below, threshold, dark_page));
			above = here;
			here = below;
		}
	}
}

#endif
