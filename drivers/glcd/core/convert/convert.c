// SPDX-License-Identifier: GPL-2.0-only
/* Finds the tiles that damage touches, and walks them in the order of the glass. */
#include "auto.h"

/* Tiles rendered at a time: a row of the widest known module, in 240 bytes of stack. */
#define RUN_TILES 30

/* Bayer's matrix, times 4 plus 2. Black is below every cut, and white below none. */
const u8 glcd_ordered_cuts[GLCD_TILE * GLCD_TILE] = {
	  2, 130,  34, 162,  10, 138,  42, 170,
	194,  66, 226,  98, 202,  74, 234, 106,
	 50, 178,  18, 146,  58, 186,  26, 154,
	242, 114, 210,  82, 250, 122, 218,  90,
	 14, 142,  46, 174,   6, 134,  38, 166,
	206,  78, 238, 110, 198,  70, 230, 102,
	 62, 190,  30, 158,  54, 182,  22, 150,
	254, 126, 222,  94, 246, 118, 214,  86,
};

/* Which is also the bytes across a tile. */
static const u8 bits_per_pixel[] = {
	[GLCD_XRGB8888] = 32,
	[GLCD_XBGR8888] = 32,
	[GLCD_RGB565] = 16,
	[GLCD_R8] = 8,
	[GLCD_R1] = 1,
};

/**
 * struct axis - some tiles along one direction of the glass
 * @first: the first, counted on the glass
 * @end: the one after the last
 * @offset: bytes from the top left tile that the first accounts for
 * @step: bytes from each to the next
 */
struct axis {
	unsigned int first;
	unsigned int end;
	size_t offset;
	ptrdiff_t step;
};

/* Lays the tiles @from to @to, of @all in one direction of the picture, along the glass. */
static struct axis axis_of(unsigned int from, unsigned int to, unsigned int all, size_t tile_bytes,
			   bool reversed)
{
	if (reversed)
		return (struct axis){ all - to, all - from, (to - from - 1) * tile_bytes,
				      -(ptrdiff_t)tile_bytes };

	return (struct axis){ from, to, 0, tile_bytes };
}

/**
 * glcd_walk() - render tiles and put them into the image
 * @job: the conversion
 * @area: the tiles, at least one
 * @grid: where they are made from, starting at the top left one
 * @render: makes them, and returns how many it could
 * @failed: on failure, is set to the place in @grid of the tile that it could not make
 *
 * Return: true if @render made them all.
 */
bool glcd_walk(const struct glcd_job *job, const struct glcd_rect *area,
	       const struct glcd_grid *grid,
	       unsigned int (*render)(const struct glcd_run *run, u64 *tiles), const u8 **failed)
{
	const struct axis x = axis_of(area->x1, area->x2, job->picture.x2, grid->across,
				      job->x_reversed);
	const struct axis y = axis_of(area->y1, area->y2, job->picture.y2, grid->down,
				      job->y_reversed);
	const struct axis across = job->sideways ? y : x, down = job->sideways ? x : y;
	const u8 *start = grid->first + x.offset + y.offset;
	struct glcd_run run = job->run;
	unsigned int column, row, made;
	u64 tiles[RUN_TILES];

	run.step = across.step;
	for (row = down.first; row < down.end; row++) {
		for (column = across.first; column < across.end; column += run.count) {
			run.pixels = start + ((ptrdiff_t)(row - down.first) * down.step +
					      (ptrdiff_t)(column - across.first) * across.step);
			run.count = across.end - column;
			if (run.count > RUN_TILES)
				run.count = RUN_TILES;

			made = render(&run, tiles);
			if (made < run.count) {
				*failed = run.pixels + (ptrdiff_t)made * run.step;
				return false;
			}
			glcd_pack(&job->packing, column, row, tiles, run.count);
		}
	}

	return true;
}

static const struct glcd_path portable_path = { glcd_render_portable, glcd_auto_step_portable };

static void convert(const struct glcd_geometry *geometry, u8 *image, void *memory,
		    const struct glcd_source *source, const struct glcd_style *style,
		    const struct glcd_rect *damage, const struct glcd_path *path)
{
	const bool sideways = style->rotation == 90 || style->rotation == 270;
	const bool x_reversed = style->rotation == 180 || style->rotation == 270;
	const bool y_reversed = style->rotation == 180 || style->rotation == 90;
	const bool msb = geometry->layout == GLCD_ROWS_MSB || geometry->layout == GLCD_ROWS_6DOT;
	const size_t bits = bits_per_pixel[source->format];
	const size_t pitch = source->pitch;
	const struct glcd_rect all = {
		.x2 = sideways ? geometry->height : geometry->width,
		.y2 = sideways ? geometry->width : geometry->height,
	};
	const struct glcd_job job = {
		.path = path,
		.style = style,
		.picture = { .x2 = all.x2 / GLCD_TILE, .y2 = all.y2 / GLCD_TILE },
		.pixels = {
			(const u8 *)source->pixels + source->y * pitch + source->x * bits / 8,
			bits, GLCD_TILE * pitch,
		},
		.sideways = sideways,
		.x_reversed = x_reversed,
		.y_reversed = y_reversed,
		.run = {
			.pitch = pitch,
			.format = source->format,
			.skip = source->x % 8,
			.msb_first = x_reversed != (msb && !sideways),
			.rendering = style->rendering,
			.threshold = style->threshold ? style->threshold : 1,
		},
		.packing = {
			.geometry = geometry,
			.image = image,
			.invert = style->invert,
			.flip = y_reversed != (msb && sideways),
			.transpose = sideways != (geometry->layout == GLCD_PAGES),
		},
	};
	struct glcd_grid pixels = job.pixels;
	struct glcd_rect area;

	if (damage->x1 >= damage->x2 || damage->x1 >= all.x2 ||
	    damage->y1 >= damage->y2 || damage->y1 >= all.y2)
		return;

	area = glcd_widen(damage, 0, 0, &all);
	if (style->rendering == GLCD_RENDER_AUTO && source->format != GLCD_R1) {
		glcd_render_auto(&job, memory, &area);
		return;
	}

	glcd_convert_forget(memory);
	area = glcd_squares_over(&area, GLCD_TILE);
	pixels.first = glcd_tile_at(&job.pixels, area.x1, area.y1);
	glcd_walk(&job, &area, &pixels, path->render, NULL);
}

/**
 * glcd_convert() - bring part of an image up to date with a framebuffer
 * @geometry: the image's shape
 * @image: the image
 * @memory: glcd_convert_memory() bytes, aligned for a pointer. They start as zeros, and
 *	stay with @image from one call to the next
 * @source: the pixels; all that the glass shows must exist, and no others are read
 * @style: how they become dots
 * @damage: where pixels may have changed. It is clipped to the picture, and widened to
 *	whole 8x8 tiles. With auto, dots outside it may change too
 *
 * A dot's new value depends on the pixels alone, never on @damage.
 */
void glcd_convert(const struct glcd_geometry *geometry, u8 *image, void *memory,
		  const struct glcd_source *source, const struct glcd_style *style,
		  const struct glcd_rect *damage)
{
#ifdef GLCD_NEON
	static const struct glcd_path neon_path = { glcd_render_neon, glcd_auto_step_neon };

	convert(geometry, image, memory, source, style, damage, &neon_path);
#else
	convert(geometry, image, memory, source, style, damage, &portable_path);
#endif
}

/* The same without NEON, for tests and benchmarks to compare. */
void glcd_convert_portable(const struct glcd_geometry *geometry, u8 *image, void *memory,
			   const struct glcd_source *source, const struct glcd_style *style,
			   const struct glcd_rect *damage)
{
	convert(geometry, image, memory, source, style, damage, &portable_path);
}
