/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The step of auto that tells pictures from what is drawn, and counts the votes for a light
 * or a dark page. A lane is a cell here, and every area is counted in cells.
 *
 * Text and controls lie on a background of one colour, which shows between them. A picture
 * is an area that has no such background, and is five cells wide and high or more.
 */
#ifndef GLCD_CORE_CONVERT_AUTO_PICTURES_H
#define GLCD_CORE_CONVERT_AUTO_PICTURES_H

#include "auto.h"

/* A picture is at least this many cells wide to either side of its core. */
#define CORE_REACH	2

/*
 * The weights down a picture add up to at least this. Toolkits shade their buttons and
 * title bars from top to bottom, so such shading must be three times as high to count.
 */
#define PICTURE_WEIGHT	15
#define DETAIL_WEIGHT	3
#define SHADING_WEIGHT	1

static inline LANES has(LANES texture, u8 bits)
{
	return lanes_share(texture, lanes_of(bits));
}

static inline LANES any_of_3(const u8 *at)
{
	return lanes_load(at - 1) | lanes_load(at) | lanes_load(at + 1);
}

/*
 * Three cells of one luma are always a background, and weigh nothing. A plain cell is one too,
 * but not among slopes, since a sky has small flat patches.
 */
static __always_inline LANES weight_of(LANES texture, LANES near, LANES right_and_below)
{
	const LANES background = lanes_select(has(texture | right_and_below, GLCD_VARIED),
					      has(texture, GLCD_PLAIN) & ~has(near, GLCD_SLOPE),
					      lanes_of(0xff));
	const LANES detail = has(texture | (near & lanes_of(GLCD_GRAIN)), GLCD_ACROSS | GLCD_GRAIN);

	return lanes_select(detail, lanes_of(DETAIL_WEIGHT),
			    lanes_of(SHADING_WEIGHT) & ~has(texture, GLCD_EDGED)) & ~background;
}

/*
 * Only the background beside an edge votes, so the part of the screen that holds the text
 * and the controls decides. A large empty area, such as a video's black frame, cannot.
 */
static __always_inline LANES may_vote(LANES texture, LANES near)
{
	return has(near, GLCD_EDGED) & ~has(texture, GLCD_VARIED);
}

static noinline void weigh_cells(const struct glcd_auto *state, const struct glcd_rect *area)
{
	const struct glcd_planes planes = state->cells;
	unsigned int x;

	for (x = area->x1; x < area->x2; x += LANE_COUNT) {
		const LANES inside = lanes_load(state->inside + x);
		u8 *at = glcd_plane_at(&planes, x, area->y1);
		const u8 *end = glcd_plane_at(&planes, x, area->y2);
		const u8 *textures = at + GLCD_TEXTURE * planes.stride;
		LANES above = any_of_3(textures - planes.pitch), beside = any_of_3(textures);

		for (; at != end; at += planes.pitch, textures += planes.pitch) {
			const LANES below = any_of_3(textures + planes.pitch);
			const LANES texture = lanes_load(textures), near = above | beside | below;
			const LANES next = lanes_load(textures + 1) |
					   lanes_load(textures + planes.pitch);

			lanes_store(at + GLCD_WEIGHT * planes.stride,
				    weight_of(texture, near, next) & inside);
			lanes_store(at + GLCD_VOTER * planes.stride, may_vote(texture, near));
			above = beside;
			beside = below;
		}
	}
}

static inline LANES least_of_5(const u8 *at)
{
	return lanes_min(lanes_min(lanes_min(lanes_load(at - 2), lanes_load(at - 1)),
				   lanes_min(lanes_load(at + 1), lanes_load(at + 2))),
			 lanes_load(at));
}

/*
 * Adds up the weights down from row @y. From row @last on, it stops where the sums are the
 * same as before. Returns the row at which it stopped.
 */
static __always_inline unsigned int add_weights(const struct glcd_planes *planes, int x, int y,
						int last, int rows)
{
	const u8 *weights = glcd_plane_at(planes, x, y) + GLCD_WEIGHT * planes->stride;
	u8 *runs = glcd_plane_at(planes, x, y) + GLCD_RUN * planes->stride;
	LANES run = lanes_load(runs - planes->pitch);

	for (; y < rows; y++, weights += planes->pitch, runs += planes->pitch) {
		const LANES weight = least_of_5(weights);

		run = lanes_min(run + weight, lanes_of(PICTURE_WEIGHT)) & lanes_nonzero(weight);
		if (y >= last && !lanes_any(run ^ lanes_load(runs)))
			break;
		lanes_store(runs, run);
	}

	return y;
}

/*
 * Goes down each column to add up its runs of weights, and back up to mark those that are
 * heavy enough. A run can be of any length, so @area grows to take in the rows that change.
 */
static noinline void find_cores(const struct glcd_auto *state, struct glcd_rect *area)
{
	const struct glcd_planes planes = state->cells;
	const struct glcd_rect given = *area;
	const unsigned int rows = state->height / GLCD_CELL;
	unsigned int x;

	for (x = given.x1; x < given.x2; x += LANE_COUNT) {
		unsigned int y = add_weights(&planes, x, given.y1, given.y2, rows);
		const u8 *runs = glcd_plane_at(&planes, x, y) + GLCD_RUN * planes.stride;
		u8 *cores = glcd_plane_at(&planes, x, y) + GLCD_CORE * planes.stride;
		LANES core = lanes_load(cores);

		if (y > area->y2)
			area->y2 = y;

		for (; y; y--) {
			LANES run;

			runs -= planes.pitch;
			cores -= planes.pitch;
			run = lanes_load(runs);
			core = (core & lanes_nonzero(run)) |
			       lanes_less(lanes_of(PICTURE_WEIGHT - 1), run);
			if (y <= given.y1 && !lanes_any(core ^ lanes_load(cores)))
				break;
			lanes_store(cores, core);
		}

		if (y < area->y1)
			area->y1 = y;
	}
}

/**
 * struct row - where the pictures are in a row of cells
 * @picture: in the cell
 * @any: in the cell, or in one beside it
 * @all: in the cell, and in those beside it that are on the screen
 */
struct row {
	LANES picture;
	LANES any;
	LANES all;
};

static __always_inline struct row row_at(const u8 *cores, LANES no_left, LANES no_right)
{
	const LANES middle = any_of_3(cores);
	const LANES left = middle | lanes_load(cores - 2), right = middle | lanes_load(cores + 2);
	const LANES on_left = left | lanes_load(cores - 3);
	const LANES on_right = right | lanes_load(cores + 3);

	return (struct row){
		.picture = left | right,
		.any = on_left | on_right,
		.all = (left | right) & (on_left | no_left) & (on_right | no_right),
	};
}

/*
 * Marks the cells to dither, and counts the votes of those that are away from pictures.
 * @changed grows to take in the cells whose mark has changed.
 */
static noinline void mark_pictures(struct glcd_auto *state, const struct glcd_rect *area,
				   struct glcd_rect *changed)
{
	const struct glcd_planes planes = state->cells;
	const unsigned int rows = state->height / GLCD_CELL, top = area->y1, bottom = area->y2;
	unsigned int x, y, votes = state->votes;

	for (x = area->x1; x < area->x2; x += LANE_COUNT) {
		const LANES inside = lanes_load(state->inside + x);
		const LANES no_left = ~lanes_load(state->inside + x - 1);
		const LANES no_right = ~lanes_load(state->inside + x + 1);
		u8 *at = glcd_plane_at(&planes, x, top);
		const u8 *cores = at + GLCD_CORE * planes.stride;
		struct row here = row_at(cores, no_left, no_right);
		struct row above = top ? row_at(cores - planes.pitch, no_left, no_right) : here;
		struct glcd_rect marked = { x, bottom, x + LANE_COUNT, top };

		if (marked.x2 > area->x2)
			marked.x2 = area->x2;

		for (y = top; y < bottom; y++, at += planes.pitch) {
			u8 *marks = at + GLCD_DITHERED * planes.stride;
			u8 *counted = at + GLCD_VOTE * planes.stride;
			LANES plain, dithered, vote;
			struct row below;

			if (y + 1 < rows)
				cores += planes.pitch;
			below = row_at(cores, no_left, no_right);

			/* A background gets back the cells that a picture's slopes put in doubt. */
			plain = has(lanes_load(at + GLCD_TEXTURE * planes.stride), GLCD_PLAIN);
			dithered = lanes_select(plain, above.all & here.all & below.all,
						here.picture);
			if (lanes_any(dithered ^ lanes_load(marks))) {
				lanes_store(marks, dithered);
				marked.y1 = y < marked.y1 ? y : marked.y1;
				marked.y2 = y + 1;
			}

			vote = lanes_select(lanes_load(at + GLCD_VOTER * planes.stride) &
					    ~(above.any | here.any | below.any),
					    lanes_load(at + GLCD_PREFERENCE * planes.stride),
					    lanes_of(GLCD_NO_VOTE)) & inside;
			votes += lanes_sum(vote) - lanes_sum(lanes_load(counted));
			lanes_store(counted, vote);

			above = here;
			here = below;
		}

		if (marked.y1 < marked.y2)
			*changed = glcd_enclose(changed, &marked);
	}

	state->votes = votes;
}

/* Follows up a change to the textures in @area. @changed is as for mark_pictures(). */
static void find_pictures(struct glcd_auto *state, const struct glcd_rect *area,
			  const struct glcd_rect *all, struct glcd_rect *changed)
{
	struct glcd_rect reach = glcd_widen(area, 1, 1, all);

	weigh_cells(state, &reach);
	reach = glcd_widen(&reach, CORE_REACH, 0, all);
	find_cores(state, &reach);
	reach = glcd_widen(&reach, CORE_REACH + 1, 1, all);
	mark_pictures(state, &reach, changed);
}

#endif
