/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the parts of the conversion share. It works on tiles of 8x8 dots, each
 * held in one u64: as rendered, byte n is row n, and 1 is dark.
 *
 *   pixels -> render (portable or NEON) -> tiles -> pack (turn, lay out) -> image
 */
#ifndef GLCD_CORE_CONVERT_TILES_H
#define GLCD_CORE_CONVERT_TILES_H

#include "convert.h"

#if defined(__AARCH64EL__) && (defined(CONFIG_KERNEL_MODE_NEON) || !defined(__KERNEL__))
#define GLCD_NEON
#endif

#define GLCD_TILE		8

/* A byte's value in each of the eight bytes of a word. */
#define GLCD_BYTES(value)	(0x0101010101010101ULL * (value))

/* The faintest console colour, dark blue, stands 19 above black. */
#define GLCD_MIN_CONTRAST	16

/**
 * struct glcd_run - tiles of pixels that lie side by side on the glass
 * @pixels: the byte that holds the first tile's top left pixel
 * @step: bytes from one tile to the next, which may be in any direction
 * @pitch: bytes from one row of pixels to the next
 * @count: how many tiles, at least one
 * @format: what a pixel is
 * @skip: in R1, the bits of a byte that lie to the left of its tile
 * @msb_first: put the leftmost dot of a row in bit 7, rather than bit 0
 * @rendering: the method
 * @threshold: the fixed cut, at least 1
 */
struct glcd_run {
	const u8 *pixels;
	ptrdiff_t step;
	size_t pitch;
	unsigned int count;
	enum glcd_format format;
	unsigned int skip;
	bool msb_first;
	enum glcd_rendering rendering;
	unsigned int threshold;
};

/**
 * struct glcd_packing - how rendered tiles go into an image
 * @geometry: the image's shape
 * @image: the image
 * @invert: swap dark and clear
 * @flip: reverse the order of a tile's rows
 * @transpose: then exchange its rows and columns
 *
 * With &glcd_run.msb_first, the last two make any of a square's eight
 * symmetries: a rotation and a layout's bit order in one.
 */
struct glcd_packing {
	const struct glcd_geometry *geometry;
	u8 *image;
	bool invert;
	bool flip;
	bool transpose;
};

/* The cut for each dot of a tile in ordered rendering. */
extern const u8 glcd_ordered_cuts[GLCD_TILE * GLCD_TILE];

void glcd_render_portable(const struct glcd_run *run, u64 *tiles);
void glcd_render_neon(const struct glcd_run *run, u64 *tiles);
void glcd_render_in_neon(const struct glcd_run *run, u64 *tiles);
void glcd_pack(const struct glcd_packing *packing, unsigned int column, unsigned int row,
	       u64 *tiles, unsigned int count);

/* Exchanges the bits in @mask with those @distance above them. */
static inline u64 glcd_swap_bits(u64 word, u64 mask, unsigned int distance)
{
	u64 differing = (word ^ word >> distance) & mask;

	return word ^ differing ^ differing << distance;
}

static inline unsigned int glcd_green(const u8 *pixel, enum glcd_format format)
{
	unsigned int green;

	if (format != GLCD_RGB565)
		return pixel[format != GLCD_R8];

	green = (pixel[0] >> 5 | pixel[1] << 3) & 0x3f;
	return green << 2 | green >> 4;
}

/**
 * glcd_adaptive_cut() - choose the luma below which a tile's pixels are dark
 * @lo: the tile's least luma
 * @hi: its greatest
 * @luma: the luma of its top left pixel
 * @green: that pixel's green
 * @threshold: the fixed cut
 *
 * Console green and cyan carry black text, yet their luma is below the middle.
 * Judging a flat tile by its green, where that is greater, keeps the gaps
 * between words as clear as the ground of the letters, and leaves greys alone.
 *
 * Return: the cut, from 1 to 255.
 */
static inline unsigned int glcd_adaptive_cut(int lo, int hi, int luma, int green, int threshold)
{
	if (hi - lo >= GLCD_MIN_CONTRAST)
		return (lo + hi + 1) >> 1;
	if (green > luma)
		threshold -= green - luma;

	return threshold > 1 ? threshold : 1;
}

#endif
