/* SPDX-License-Identifier: GPL-2.0-only */
/* Arithmetic on rectangles of pixels, cells or tiles. */
#ifndef GLCD_CORE_CONVERT_RECT_H
#define GLCD_CORE_CONVERT_RECT_H

#include "convert.h"

/* Grows @rect by @x and @y each way, and clips it to @all, which starts at 0, 0. */
static inline struct glcd_rect glcd_widen(const struct glcd_rect *rect, unsigned int x,
					  unsigned int y, const struct glcd_rect *all)
{
	return (struct glcd_rect){
		rect->x1 > x ? rect->x1 - x : 0,
		rect->y1 > y ? rect->y1 - y : 0,
		rect->x2 + x < all->x2 ? rect->x2 + x : all->x2,
		rect->y2 + y < all->y2 ? rect->y2 + y : all->y2,
	};
}

/* The least rectangle that holds both @a and @b. */
static inline struct glcd_rect glcd_enclose(const struct glcd_rect *a, const struct glcd_rect *b)
{
	return (struct glcd_rect){
		a->x1 < b->x1 ? a->x1 : b->x1, a->y1 < b->y1 ? a->y1 : b->y1,
		a->x2 > b->x2 ? a->x2 : b->x2, a->y2 > b->y2 ? a->y2 : b->y2,
	};
}

/* The rows of @rect from @y on, but no more than @count of them. */
static inline struct glcd_rect glcd_rows_of(const struct glcd_rect *rect, unsigned int y,
					    unsigned int count)
{
	const unsigned int end = y + count < rect->y2 ? y + count : rect->y2;

	return (struct glcd_rect){ rect->x1, y, rect->x2, end };
}

/* The squares of a grid, each @side pixels wide and high, that @pixels touches. */
static inline struct glcd_rect glcd_squares_over(const struct glcd_rect *pixels, unsigned int side)
{
	return (struct glcd_rect){
		pixels->x1 / side, pixels->y1 / side,
		(pixels->x2 + side - 1) / side, (pixels->y2 + side - 1) / side,
	};
}

/* The pixels of such squares. */
static inline struct glcd_rect glcd_scale(const struct glcd_rect *squares, unsigned int side)
{
	return (struct glcd_rect){
		squares->x1 * side, squares->y1 * side, squares->x2 * side, squares->y2 * side,
	};
}

#endif
