// SPDX-License-Identifier: GPL-2.0-only
/* Keeps auto's state between conversions, and takes its steps over what has changed. */
#include "auto.h"

/* The steps read this many cells beyond a row's ends, and may write a whole vector beyond. */
#define CELL_MARGIN	3

/* Dithering keeps this far from black and white, or a JPEG's ripples would show as specks. */
#define LEAST_CUT	9

/* What the image holds. */
enum content {
	UNKNOWN,
	BLACK_AND_WHITE,	/* such pixels are their own dots, so the planes are not kept */
	ANYTHING,
};

/**
 * struct memory - the start of the memory that the caller keeps for us
 * @content: what the image holds
 * @style: the style in which it was made
 * @grey_x: the column of the tile that was last found not to be black and white
 * @grey_y: its row
 * @cuts: see &glcd_auto.cuts
 * @state: what the steps work on
 * @space: all that @state points to
 */
struct memory {
	enum content content;
	struct glcd_style style;
	unsigned int grey_x;
	unsigned int grey_y;
	u8 cuts[GLCD_TILE][GLCD_CUTS_PITCH];
	struct glcd_auto state;
	u8 space[];
};

/* Where each part of &memory.space begins, and how the planes in it are spaced. */
struct layout {
	size_t pixel_stride, cell_stride;
	size_t pixels, cells, inside, columns, tiles, end;
};

/* The copy comes first. Each kind of plane has a spare row above and below. */
static struct layout layout_of(unsigned int width, unsigned int height)
{
	struct layout at = {
		.pixel_stride = width + GLCD_MAX_LANES + 1,
		.cell_stride = width / GLCD_CELL + CELL_MARGIN + GLCD_MAX_LANES - 1,
		.pixels = width * height * sizeof(u32),
	};

	at.cells = at.pixels + (height + 2) * GLCD_PIXEL_PLANES * at.pixel_stride;
	at.inside = at.cells + (height / GLCD_CELL + 2) * GLCD_CELL_PLANES * at.cell_stride;
	at.columns = at.inside + at.cell_stride + 1;
	at.tiles = at.columns + height / GLCD_TILE * at.pixel_stride;
	at.end = at.tiles + height / GLCD_TILE * width + GLCD_MAX_LANES;

	return at;
}

/**
 * glcd_convert_memory() - how much memory glcd_convert() needs
 * @geometry: the image's shape
 *
 * Return: the bytes, for any rotation.
 */
size_t glcd_convert_memory(const struct glcd_geometry *geometry)
{
	const size_t level = layout_of(geometry->width, geometry->height).end;
	const size_t upright = layout_of(geometry->height, geometry->width).end;

	return sizeof(struct memory) + (level > upright ? level : upright);
}

/**
 * glcd_convert_forget() - make the next conversion with auto a whole one
 * @memory: as for glcd_convert()
 *
 * Call this when anything but glcd_convert() has written to the image.
 */
void glcd_convert_forget(void *memory)
{
	((struct memory *)memory)->content = UNKNOWN;
}

static void make_cuts(struct memory *memory)
{
	unsigned int x, y;

	for (y = 0; y < GLCD_TILE; y++) {
		for (x = 0; x < GLCD_CUTS_PITCH; x++) {
			const u8 cut = glcd_ordered_cuts[y * GLCD_TILE + x % GLCD_TILE];

			memory->cuts[y][x] = cut < LEAST_CUT ? LEAST_CUT :
					     cut > 256 - LEAST_CUT ? 256 - LEAST_CUT : cut;
		}
	}
}

static void start_afresh(const struct glcd_job *job, struct memory *memory)
{
	const struct glcd_rect all = glcd_scale(&job->picture, GLCD_TILE);
	const struct layout at = layout_of(all.x2, all.y2);
	const size_t pixel_pitch = GLCD_PIXEL_PLANES * at.pixel_stride;
	const size_t cell_pitch = GLCD_CELL_PLANES * at.cell_stride;
	u8 *space = memory->space, *first_pixel = space + at.pixels + pixel_pitch + 1;
	u8 *first_cell = space + at.cells + cell_pitch + CELL_MARGIN;

	memory->state = (struct glcd_auto){
		.width = all.x2,
		.height = all.y2,
		.format = job->run.format,
		.threshold = job->run.threshold,
		.msb_first = job->run.msb_first,
		.flip = job->packing.flip,
		.transpose = job->packing.transpose,
		.cuts = (const u8 *)memory->cuts,
		.copy = space,
		.pixels = { first_pixel, at.pixel_stride, pixel_pitch },
		.cells = { first_cell, at.cell_stride, cell_pitch },
		.inside = space + at.inside + 1,
		.columns = space + at.columns,
		.tiles = space + at.tiles,
	};
	memset(space + at.pixels, 0, at.end - at.pixels);
	memset(memory->state.inside, 0xff, all.x2 / GLCD_CELL);
	make_cuts(memory);
	memory->style = *job->style;
}

/* Whether the image and the planes were made with the settings of this conversion. */
static bool is_current(const struct memory *memory, const struct glcd_job *job)
{
	return memory->content != UNKNOWN && memory->state.format == job->run.format &&
	       memory->style.threshold == job->style->threshold &&
	       memory->style.invert == job->style->invert &&
	       memory->style.rotation == job->style->rotation;
}

/* Returns false, and notes the place, on finding a pixel that is neither black nor white. */
static bool copy_black_and_white(const struct glcd_job *job, struct memory *memory,
				 struct glcd_rect tiles)
{
	struct glcd_grid pixels = job->pixels;
	const u8 *failed;
	size_t offset;

	pixels.first = glcd_tile_at(&job->pixels, tiles.x1, tiles.y1);
	if (glcd_walk(job, &tiles, &pixels, job->path->render, &failed))
		return true;

	offset = failed - job->pixels.first;
	memory->grey_x = offset % pixels.down / pixels.across;
	memory->grey_y = offset / pixels.down;

	return false;
}

/* Looks at the tile that failed last time, which rules out most attempts that would fail. */
static bool may_be_black_and_white(const struct glcd_job *job, const struct memory *memory)
{
	struct glcd_run run = job->run;
	u64 tile;

	run.pixels = glcd_tile_at(&job->pixels, memory->grey_x, memory->grey_y);
	run.count = 1;

	return job->path->render(&run, &tile);
}

static unsigned int copy_tiles(const struct glcd_run *run, u64 *tiles)
{
	const u64 *end = tiles + run->count;
	const ptrdiff_t step = run->step;
	const u8 *from = run->pixels;

	if (step == sizeof(*tiles))
		memcpy(tiles, from, run->count * sizeof(*tiles));
	else
		for (; tiles < end; tiles++, from += step)
			__builtin_memcpy(tiles, from, sizeof(*tiles));

	return run->count;
}

static void draw(const struct glcd_job *job, struct glcd_auto *state, struct glcd_rect area)
{
	const struct glcd_rect tiles = glcd_squares_over(&area, GLCD_TILE);
	const struct glcd_grid drawn = { state->tiles, GLCD_TILE, state->width };
	struct glcd_job rest = *job;

	area.y1 = tiles.y1 * GLCD_TILE;
	area.y2 = tiles.y2 * GLCD_TILE;
	job->path->auto_step(state, GLCD_DRAW, &area);

	/* The step has turned the tiles already. */
	rest.packing.flip = false;
	rest.packing.transpose = false;
	glcd_walk(&rest, &tiles, &drawn, copy_tiles, NULL);
}

static void update(const struct glcd_job *job, struct glcd_auto *state,
		   const struct glcd_rect *changed)
{
	const struct glcd_rect all = { 0, 0, state->width, state->height };
	const unsigned int cells = all.x2 * all.y2 / (GLCD_CELL * GLCD_CELL);
	struct glcd_rect area = *changed;

	job->path->auto_step(state, GLCD_ANALYSE, &area);

	/* The votes do not depend on the page, so the second analysis leaves them as they are. */
	if (state->dark_page != (state->votes > GLCD_NO_VOTE * cells)) {
		state->dark_page = !state->dark_page;
		area = all;
		job->path->auto_step(state, GLCD_ANALYSE, &area);
	}

	draw(job, state, area);
}

/* Finds the next change in @damage, and takes the rows down to its end off @damage. */
static bool find_change(const struct glcd_job *job, struct glcd_auto *state,
			struct glcd_rect *damage, struct glcd_rect *changed)
{
	*changed = *damage;
	if (damage->x2 - damage->x1 >= GLCD_MAX_LANES)
		job->path->auto_step(state, GLCD_COMPARE, changed);
	damage->y1 = changed->y2;

	return changed->y1 < changed->y2;
}

/**
 * glcd_render_auto() - bring an image up to date with the auto rendering
 * @job: the conversion
 * @kept: as for glcd_convert()
 * @damage: where pixels may have changed; not empty, and within the screen
 */
void glcd_render_auto(const struct glcd_job *job, void *kept, const struct glcd_rect *damage)
{
	const struct glcd_rect all = glcd_scale(&job->picture, GLCD_TILE);
	struct glcd_rect rest = *damage, changed;
	struct memory *memory = kept;
	struct glcd_auto *state = &memory->state;

	if (!is_current(memory, job)) {
		start_afresh(job, memory);
		memory->content = BLACK_AND_WHITE;
		damage = &all;
	}
	state->source = job->pixels.first;
	state->source_pitch = job->run.pitch;

	if (memory->content == BLACK_AND_WHITE) {
		if (!copy_black_and_white(job, memory, glcd_squares_over(damage, GLCD_TILE))) {
			memory->content = ANYTHING;
			update(job, state, &all);
		}
		return;
	}

	while (find_change(job, state, &rest, &changed)) {
		/* After a change this large, the console may be back. */
		if (2 * (changed.y2 - changed.y1) > all.y2 && may_be_black_and_white(job, memory)) {
			if (copy_black_and_white(job, memory, job->picture)) {
				memory->content = BLACK_AND_WHITE;
				return;
			}
			changed = all;
		}
		update(job, state, &changed);
	}
}
