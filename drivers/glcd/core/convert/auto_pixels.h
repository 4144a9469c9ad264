/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of auto that prepare each pixel: comparing, reading and measuring. */
#ifndef GLCD_CORE_CONVERT_AUTO_PIXELS_H
#define GLCD_CORE_CONVERT_AUTO_PIXELS_H

#include "auto.h"

/*
 * A pixel is coloured if its channels differ by this much. Its luma must be as great too,
 * as a terminal's navy blue serves as black.
 */
#define STRONG_COLOUR	40

static inline size_t pixel_bytes(enum glcd_format format)
{
	return format == GLCD_R8 ? 1 : format == GLCD_RGB565 ? 2 : 4;
}

/* Whether any of some rows differ from the copy, in one vector of pixels from column @x on. */
static __always_inline bool lanes_differ(const struct glcd_auto *state, size_t x, size_t y,
					 size_t rows, size_t bytes)
{
	const u8 *now = state->source + y * state->source_pitch + x * bytes;
	const u8 *before = state->copy + (y * state->width + x) * bytes;
	LANES differences = lanes_of(0);
	size_t i;

	for (; rows; rows--, now += state->source_pitch, before += state->width * bytes) {
		if (bytes == 4)
			differences |= lanes_compare_4(now, before);
		else
			for (i = 0; i < bytes * LANE_COUNT; i += LANE_COUNT)
				differences |= lanes_load(now + i) ^ lanes_load(before + i);
	}

	return lanes_any(differences);
}

/* Narrows @rows to the columns that differ from the copy, and returns whether any do. */
static __always_inline bool narrow_to_change(const struct glcd_auto *state, struct glcd_rect *rows,
					     const struct glcd_rect *known, size_t bytes)
{
	const size_t y = rows->y1, count = rows->y2 - y, last = rows->x2 - LANE_COUNT;
	size_t left = rows->x1, right = last;

	while (!lanes_differ(state, left, y, count, bytes)) {
		if (left == last)
			return false;
		left = left + LANE_COUNT < last ? left + LANE_COUNT : last;
	}
	/* Columns that are known to have changed in the rows above will be read anyway. */
	while (right > left && right + LANE_COUNT > known->x2 &&
	       !lanes_differ(state, right, y, count, bytes))
		right = right - left > LANE_COUNT ? right - LANE_COUNT : left;

	rows->x1 = left;
	rows->x2 = right + LANE_COUNT;

	return true;
}

static __always_inline void compare_format(const struct glcd_auto *state, struct glcd_rect *area,
					   size_t bytes)
{
	struct glcd_rect changed = { area->x2, area->y2, 0, 0 };
	unsigned int y;

	for (y = area->y1; y < area->y2; y += GLCD_TILE) {
		struct glcd_rect rows = glcd_rows_of(area, y, GLCD_TILE);

		/* In a video, each row has changed from end to end, which one look confirms. */
		if (changed.x1 == area->x1 && changed.x2 == area->x2 &&
		    lanes_differ(state, area->x1, y, 1, bytes))
			changed.y2 = rows.y2;
		else if (narrow_to_change(state, &rows, &changed, bytes))
			changed = glcd_enclose(&changed, &rows);
		else if (changed.x2)
			break;
	}

	*area = changed;
}

/*
 * Narrows @area, which is at least a vector wide, to the first change in it, or to nothing.
 * The change ends at the next eight rows that are the same as in the copy.
 */
static noinline void compare_pixels(const struct glcd_auto *state, struct glcd_rect *area)
{
	if (state->format == GLCD_R8)
		compare_format(state, area, 1);
	else if (state->format == GLCD_RGB565)
		compare_format(state, area, 2);
	else
		compare_format(state, area, 4);
}

/*
 * Returns blue, green and red, in that order. They come from the copy, so that the planes
 * agree with it even if a program is drawing in the framebuffer meanwhile.
 */
static __always_inline struct lanes4 copy_channels(u8 *to, const u8 *from, enum glcd_format format)
{
	struct lanes4 all;

	if (format == GLCD_R8) {
		const LANES grey = lanes_load(from);

		lanes_store(to, grey);
		return (struct lanes4){ { grey, grey, grey } };
	}
	if (format == GLCD_RGB565) {
		lanes_store(to, lanes_load(from));
		lanes_store(to + LANE_COUNT, lanes_load(from + LANE_COUNT));
		return lanes_load_565(to);
	}

	lanes_copy_4(to, from);
	all = lanes_load_4(to);
	if (format == GLCD_XBGR8888)
		return (struct lanes4){ { all.of[2], all.of[1], all.of[0] } };

	return all;
}

static __always_inline void read_lanes(const u8 *from, u8 *copy, u8 *lumas, ptrdiff_t stride,
				       enum glcd_format format, LANES inversion)
{
	const struct lanes4 all = copy_channels(copy, from, format);
	const LANES blue = all.of[0], green = all.of[1], red = all.of[2];
	const LANES yellow = lanes_mean(red, green);
	/* This is (5 red + 9 green + 2 blue) / 16, with no need for wider lanes. */
	const LANES luma = lanes_mean(green, lanes_mean(red, lanes_mean(blue, yellow)));
	const LANES chroma = lanes_max(lanes_distance(red, green), lanes_distance(blue, yellow));

	lanes_store(lumas, luma ^ inversion);
	lanes_store(lumas + GLCD_COLOURED * stride,
		    lanes_less(lanes_of(STRONG_COLOUR - 1), lanes_min(chroma, luma)));
}

/* Reads a whole number of vectors from each row, starting at @from. */
static __always_inline void read_format(const struct glcd_auto state, const struct glcd_rect area,
					const u8 *from, size_t pitch, enum glcd_format format)
{
	const LANES inversion = lanes_of(state.dark_page ? 0xff : 0);
	const size_t bytes = pixel_bytes(format), length = area.x2 - area.x1;
	u8 *copy = state.copy + (area.y1 * state.width + area.x1) * bytes;
	u8 *lumas = glcd_plane_at(&state.pixels, area.x1, area.y1);
	const u8 *end = glcd_plane_at(&state.pixels, area.x1, area.y2);

	for (; lumas != end; lumas += state.pixels.pitch) {
		const u8 *pixel = from, *last = from + length * bytes;
		u8 *to = copy, *luma = lumas;

		for (; pixel < last; pixel += LANE_COUNT * bytes) {
			read_lanes(pixel, to, luma, state.pixels.stride, format, inversion);
			to += LANE_COUNT * bytes;
			luma += LANE_COUNT;
		}
		from += pitch;
		copy += state.width * bytes;
	}
}

static noinline void read_area(const struct glcd_auto *state, const struct glcd_rect *area,
			       const u8 *from, size_t pitch)
{
	if (state->format == GLCD_XRGB8888)
		read_format(*state, *area, from, pitch, GLCD_XRGB8888);
	else if (state->format == GLCD_XBGR8888)
		read_format(*state, *area, from, pitch, GLCD_XBGR8888);
	else if (state->format == GLCD_RGB565)
		read_format(*state, *area, from, pitch, GLCD_RGB565);
	else
		read_format(*state, *area, from, pitch, GLCD_R8);
}

/* Beyond the screen's edges, the outermost lumas repeat. */
static void repeat_edges(const struct glcd_auto *state, const struct glcd_rect *area)
{
	const size_t width = state->width, pitch = state->pixels.pitch;
	u8 *first = glcd_plane_at(&state->pixels, 0, area->y1);
	u8 *end = glcd_plane_at(&state->pixels, 0, area->y2), *row;

	/* The area's last vector may have run over the right edge. */
	if (area->x1 == 0 || area->x2 + LANE_COUNT > width) {
		for (row = first; row != end; row += pitch) {
			row[-1] = row[0];
			row[width] = row[width - 1];
		}
	}
	if (area->y1 == 0)
		memcpy(first - pitch - 1, first - 1, width + 2);
	if (area->y2 == state->height)
		memcpy(end - 1, end - pitch - 1, width + 2);
}

/* Brings the copy, the lumas and the colours up to date. */
static void read_pixels(const struct glcd_auto *state, const struct glcd_rect *area)
{
	const size_t bytes = pixel_bytes(state->format), pitch = state->source_pitch;
	const size_t copy_pitch = state->width * bytes, count = (area->x2 - area->x1) % LANE_COUNT;
	const struct glcd_rect whole = { area->x1, area->y1, area->x2 - count, area->y2 };
	const struct glcd_rect rest = { whole.x2, area->y1, area->x2, area->y2 };
	const u8 *from = state->source + area->y1 * pitch;
	u8 *copy = state->copy + area->y1 * copy_pitch + rest.x1 * bytes;
	size_t y;

	if (whole.x1 < whole.x2)
		read_area(state, &whole, from + whole.x1 * bytes, pitch);

	/* A vector must not run past the area in the framebuffer, but in the copy it may. */
	if (count) {
		for (y = 0; y < area->y2 - area->y1; y++)
			memcpy(copy + y * copy_pitch, from + y * pitch + rest.x1 * bytes,
			       count * bytes);
		read_area(state, &rest, copy, copy_pitch);
	}

	repeat_edges(state, area);
}

/* The least and the greatest luma of some pixels. */
struct span {
	LANES darkest;
	LANES lightest;
};

static __always_inline struct span span_across(const u8 *lumas)
{
	const LANES left = lanes_load(lumas - 1), middle = lanes_load(lumas);
	const LANES right = lanes_load(lumas + 1);

	return (struct span){
		.darkest = lanes_min(lanes_min(left, right), middle),
		.lightest = lanes_max(lanes_max(left, right), middle),
	};
}

static __always_inline struct span span_of_both(struct span a, struct span b)
{
	return (struct span){ lanes_min(a.darkest, b.darkest), lanes_max(a.lightest, b.lightest) };
}

static __always_inline void store_span(u8 *at, ptrdiff_t stride, struct span span)
{
	lanes_store(at + GLCD_DARKEST * stride, span.darkest);
	lanes_store(at + GLCD_RANGE * stride, span.lightest - span.darkest);
}

/*
 * Measures two rows at once, as their 3x3 squares have those two in common. @above and @next
 * hold the spans of the row above @at and of the row at it, and are moved down with it.
 */
static __always_inline u8 *measure_two_rows(const struct glcd_planes *planes, u8 *at,
					    struct span *above, struct span *next)
{
	u8 *lower = at + planes->pitch;
	const struct span second = span_across(lower), both = span_of_both(*next, second);

	store_span(at, planes->stride, span_of_both(*above, both));
	*above = second;
	*next = span_across(lower + planes->pitch);
	store_span(lower, planes->stride, span_of_both(both, *next));

	return lower + planes->pitch;
}

/* Finds the darkest luma and the range round each pixel. @given is whole cells high. */
static noinline void measure_pixels(const struct glcd_auto *state, const struct glcd_rect *given)
{
	const struct glcd_planes planes = state->pixels;
	const struct glcd_rect area = *given;
	size_t x;

	for (x = area.x1; x < area.x2; x += LANE_COUNT) {
		const u8 *end = glcd_plane_at(&planes, x, area.y2);
		u8 *at = glcd_plane_at(&planes, x, area.y1);
		struct span above = span_across(at - planes.pitch), next = span_across(at);

		while (at != end) {
			at = measure_two_rows(&planes, at, &above, &next);
			at = measure_two_rows(&planes, at, &above, &next);
		}
	}
}

#endif
