/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the parts of the conversion share. It works on tiles of 8x8 dots, each
 * held in one u64: byte n is row n, bit 7 the leftmost dot, and 1 is dark.
 *
 *   pixels -> render (portable or NEON) -> tiles -> pack (turn, lay out) -> image
 */
#ifndef GLCD_CORE_CONVERT_TILES_H
#define GLCD_CORE_CONVERT_TILES_H

#include "convert.h"

#define GLCD_TILE		8

/* A byte's value in each of the eight bytes of a word. */
#define GLCD_BYTES(value)	(0x0101010101010101ULL * (value))

/* BT.601 in 256ths. They add up to 256, so that a grey's luma is its value. */
#define GLCD_LUMA_RED		77
#define GLCD_LUMA_GREEN		150
#define GLCD_LUMA_BLUE		29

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
	enum glcd_rendering rendering;
	unsigned int threshold;
};

/* The cut for each dot of a tile in ordered rendering. */
extern const u8 glcd_ordered_cuts[GLCD_TILE][GLCD_TILE];

void glcd_render_portable(const struct glcd_run *run, u64 *tiles);
void glcd_pack(const struct glcd_geometry *geometry, u8 *image, const struct glcd_style *style,
	       unsigned int column, unsigned int row, u64 *tiles, unsigned int count);

static inline unsigned int glcd_quarter_turns(const struct glcd_style *style)
{
	return style->rotation / 90 % 4;
}

/* To little-endian, or back. */
static inline u64 glcd_le64(u64 word)
{
	if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
		return __builtin_bswap64(word);

	return word;
}

/* The compiler makes these single accesses where the CPU allows unaligned ones. */
static inline u64 glcd_load_le64(const u8 *bytes)
{
	u64 word;

	__builtin_memcpy(&word, bytes, sizeof(word));
	return glcd_le64(word);
}

static inline void glcd_store_le64(u8 *bytes, u64 word)
{
	word = glcd_le64(word);
	__builtin_memcpy(bytes, &word, sizeof(word));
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
