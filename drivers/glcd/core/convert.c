// SPDX-License-Identifier: GPL-2.0-only
/* Finds the tiles that damage touches, and walks them in the order of the glass. */
#include "convert_tiles.h"

/* Tiles rendered at a time: a row of the widest known module, in 240 bytes of stack. */
#define RUN_TILES 30

/* Bayer's matrix, times 4 plus 2: black is below every cut, and white below none. */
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
 * struct axis - the damaged tiles along one direction of the glass
 * @first: the first, counted on the glass
 * @end: the one after the last
 * @offset: bytes into the framebuffer that the first accounts for
 * @step: bytes from each to the next
 */
struct axis {
	unsigned int first;
	unsigned int end;
	size_t offset;
	ptrdiff_t step;
};

/* Lays the pixels @from to @to of one direction of the picture along @dots of glass. */
static struct axis axis_of(unsigned int from, unsigned int to, unsigned int dots,
			   size_t tile_bytes, bool reversed)
{
	unsigned int tiles = dots / GLCD_TILE, first, end;

	if (to > dots)
		to = dots;
	if (from >= to)
		return (struct axis){};

	first = from / GLCD_TILE;
	end = (to + GLCD_TILE - 1) / GLCD_TILE;
	if (reversed)
		return (struct axis){ tiles - end, tiles - first, (end - 1) * tile_bytes,
				      -(ptrdiff_t)tile_bytes };

	return (struct axis){ first, end, first * tile_bytes, tile_bytes };
}

static void convert(const struct glcd_geometry *geometry, u8 *image,
		    const struct glcd_source *source, const struct glcd_style *style,
		    const struct glcd_rect *damage,
		    void (*render)(const struct glcd_run *run, u64 *tiles))
{
	const bool sideways = style->rotation == 90 || style->rotation == 270;
	const bool x_reversed = style->rotation == 180 || style->rotation == 270;
	const bool y_reversed = style->rotation == 180 || style->rotation == 90;
	const bool msb = geometry->layout == GLCD_ROWS_MSB || geometry->layout == GLCD_ROWS_6DOT;
	const size_t bits = bits_per_pixel[source->format];
	const size_t pitch = source->pitch;
	const struct axis x = axis_of(damage->x1, damage->x2,
				      sideways ? geometry->height : geometry->width,
				      bits, x_reversed);
	const struct axis y = axis_of(damage->y1, damage->y2,
				      sideways ? geometry->width : geometry->height,
				      GLCD_TILE * pitch, y_reversed);
	const struct axis across = sideways ? y : x, down = sideways ? x : y;
	const u8 *start = (const u8 *)source->pixels + source->y * pitch + source->x * bits / 8 +
			  x.offset + y.offset;
	const struct glcd_packing packing = {
		.geometry = geometry,
		.image = image,
		.invert = style->invert,
		.flip = y_reversed != (msb && sideways),
		.transpose = sideways != (geometry->layout == GLCD_PAGES),
	};
	struct glcd_run run = {
		.step = across.step,
		.pitch = pitch,
		.format = source->format,
		.skip = source->x % 8,
		.msb_first = x_reversed != (msb && !sideways),
		.rendering = style->rendering,
		.threshold = style->threshold ? style->threshold : 1,
	};
	unsigned int column, row;
	u64 tiles[RUN_TILES];

	for (row = down.first; row < down.end; row++) {
		for (column = across.first; column < across.end; column += run.count) {
			run.pixels = start + ((ptrdiff_t)(row - down.first) * down.step +
					      (ptrdiff_t)(column - across.first) * across.step);
			run.count = across.end - column;
			if (run.count > RUN_TILES)
				run.count = RUN_TILES;

			render(&run, tiles);
			glcd_pack(&packing, column, row, tiles, run.count);
		}
	}
}

/**
 * glcd_convert() - bring part of an image up to date with a framebuffer
 * @geometry: the image's shape
 * @image: the image
 * @source: the pixels; all that the glass shows must exist, and no others are read
 * @style: how they become dots
 * @damage: what has changed. It is clipped to the picture and widened to whole
 *	8x8 tiles, and no dot outside those is touched
 *
 * A dot's new value depends on its tile's pixels alone, never on @damage.
 */
void glcd_convert(const struct glcd_geometry *geometry, u8 *image,
		  const struct glcd_source *source, const struct glcd_style *style,
		  const struct glcd_rect *damage)
{
#ifdef GLCD_NEON
	convert(geometry, image, source, style, damage, glcd_render_neon);
#else
	convert(geometry, image, source, style, damage, glcd_render_portable);
#endif
}

/* The same without NEON, for tests and benchmarks to compare. */
void glcd_convert_portable(const struct glcd_geometry *geometry, u8 *image,
			   const struct glcd_source *source, const struct glcd_style *style,
			   const struct glcd_rect *damage)
{
	convert(geometry, image, source, style, damage, glcd_render_portable);
}
