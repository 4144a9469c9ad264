/* SPDX-License-Identifier: GPL-2.0-only */
/* All the steps of auto. Include lanes_word.h or lanes_neon.h first. */
#ifndef GLCD_CORE_CONVERT_AUTO_STEPS_H
#define GLCD_CORE_CONVERT_AUTO_STEPS_H

#include "auto_pixels.h"
#include "auto_cells.h"
#include "auto_pictures.h"
#include "auto_limits.h"
#include "auto_dots.h"

/* Reads the pixels in @area, and widens it to all the dots that may change as a result. */
static void analyse(struct glcd_auto *state, struct glcd_rect *area)
{
	const struct glcd_rect all_pixels = { 0, 0, state->width, state->height };
	const struct glcd_rect all = glcd_squares_over(&all_pixels, GLCD_CELL);
	const struct glcd_rect touched = glcd_widen(area, 1, 1, &all_pixels);
	const struct glcd_rect cells = glcd_squares_over(&touched, GLCD_CELL);
	const struct glcd_rect measured = glcd_scale(&cells, GLCD_CELL);
	struct glcd_rect changed = glcd_widen(&cells, GLCD_BACKGROUND_X, GLCD_BACKGROUND_Y, &all);

	read_pixels(state, area);
	measure_pixels(state, &measured);
	summarize_cells(state, &cells);
	set_limits(state, &changed);
	find_pictures(state, &cells, &all, &changed);

	*area = glcd_scale(&changed, GLCD_CELL);
}

static inline void take_step(struct glcd_auto *state, enum glcd_auto_step step,
			     struct glcd_rect *area)
{
	switch (step) {
	case GLCD_COMPARE:
		compare_pixels(state, area);
		break;
	case GLCD_ANALYSE:
		analyse(state, area);
		break;
	case GLCD_DRAW:
		draw_dots(state, area);
		make_tiles(state, area);
		break;
	}
}

#endif
