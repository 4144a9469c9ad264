// SPDX-License-Identifier: GPL-2.0-only
/*
 * Renders tiles with plain integer arithmetic on several pixels a word. A row
 * of lumas is a u64 with the leftmost in its lowest byte.
 */
#include "convert_tiles.h"

#define HALFWORDS(value)	(0x0001000100010001ULL * (value))
#define WORDS(value)		(0x0000000100000001ULL * (value))

/*
 * The two outer channels of a pixel lie 16 bits apart, so one product leaves
 * their weighted sum in its upper half. The product's other terms fall in the
 * lower halves, and are too small to carry.
 */
#define OUTER_WEIGHTS(low, high)	((low) << 16 | (high))

static inline u64 luma_of_8888(const u8 *row, u32 outer_weights)
{
	u64 lumas = 0;
	int pair;

#pragma GCC unroll 4
	for (pair = 3; pair >= 0; pair--) {
		u64 pixels = glcd_load_le64(row + 8 * pair);
		u64 sums = (pixels & WORDS(0x00ff00ff)) * outer_weights +
			   (pixels & WORDS(0x0000ff00)) * (GLCD_LUMA_GREEN << 8);

		lumas = lumas << 8 | sums >> 56;
		lumas = lumas << 8 | (u32)sums >> 24;
	}

	return lumas;
}

/* Widens four channels of @bits bits to eight, by repeating their top bits. */
static inline u64 widen(u64 channels, unsigned int bits)
{
	channels &= HALFWORDS(BIT(bits) - 1);
	return (channels | channels << bits) >> (2 * bits - 8) & HALFWORDS(0xff);
}

static inline u32 luma_of_565(u64 pixels)
{
	u64 sums = widen(pixels >> 11, 5) * GLCD_LUMA_RED +
		   widen(pixels >> 5, 6) * GLCD_LUMA_GREEN +
		   widen(pixels, 5) * GLCD_LUMA_BLUE;
	u64 lumas = sums >> 8 & HALFWORDS(0xff);

	lumas = (lumas | lumas >> 8) & WORDS(0xffff);
	return lumas | lumas >> 16;
}

/* Fills @lumas with a tile's rows, and returns the green of its first pixel. */
static inline unsigned int read_tile(const u8 *row, size_t pitch, enum glcd_format format,
				     u64 *lumas)
{
	const u8 *first = row;
	u32 weights;
	int y;

	switch (format) {
	case GLCD_RGB565:
		for (y = 0; y < GLCD_TILE; y++, row += pitch)
			lumas[y] = luma_of_565(glcd_load_le64(row)) |
				   (u64)luma_of_565(glcd_load_le64(row + 8)) << 32;
		return widen((first[0] | first[1] << 8) >> 5, 6);
	case GLCD_R8:
#pragma GCC unroll 8
		for (y = 0; y < GLCD_TILE; y++, row += pitch)
			lumas[y] = glcd_load_le64(row);
		return first[0];
	default:
		weights = format == GLCD_XBGR8888 ? OUTER_WEIGHTS(GLCD_LUMA_RED, GLCD_LUMA_BLUE) :
						    OUTER_WEIGHTS(GLCD_LUMA_BLUE, GLCD_LUMA_RED);
#pragma GCC unroll 8
		for (y = 0; y < GLCD_TILE; y++, row += pitch)
			lumas[y] = luma_of_8888(row, weights);
		return first[1];
	}
}

/*
 * 1 in each byte where @a is less than @b. That is the carry out of ~a + b,
 * which halving the sum keeps inside its byte.
 */
static inline u64 less(u64 a, u64 b)
{
	return ((~a & b) + (((~a ^ b) & GLCD_BYTES(0xfe)) >> 1)) >> 7 & GLCD_BYTES(1);
}

/* What to XOR into both words to leave the lesser bytes in @a. */
static inline u64 disorder(u64 a, u64 b)
{
	return (a ^ b) & less(b, a) * 0xff;
}

static inline u64 lesser(u64 a, u64 b)
{
	return a ^ disorder(a, b);
}

static inline unsigned int adaptive_cut(const u64 *lumas, unsigned int green,
					unsigned int threshold)
{
	u64 lo = 0, hi = 0, both;
	int y;

	/* Sorting each pair of rows first takes three comparisons for four. */
#pragma GCC unroll 4
	for (y = 0; y < GLCD_TILE; y += 2) {
		u64 exchange = disorder(lumas[y], lumas[y + 1]);
		u64 low = lumas[y] ^ exchange, high = lumas[y + 1] ^ exchange;

		lo = y ? lesser(lo, low) : low;
		hi = y ? high ^ disorder(hi, high) : high;
	}

	/* Complemented, the greatest is a least too, and both fold in one word. */
	hi = ~hi;
	both = lesser((u32)lo | hi << 32, lo >> 32 | (hi >> 32) << 32);
	both = lesser(both, both >> 16);
	both = lesser(both, both >> 8);

	return glcd_adaptive_cut((u8)both, (u8)~(both >> 32), (u8)lumas[0], green, threshold);
}

/* Puts a row on top of a tile. The product gathers its eight bits in the top byte. */
static inline u64 push_row(u64 tile, u64 lumas, u64 cuts)
{
	return tile << 8 | (less(lumas, cuts) * 0x8040201008040201ULL) >> 56;
}

static inline u64 cut_tile(const u64 *lumas, unsigned int cut)
{
	u64 tile = 0;
	int y;

#pragma GCC unroll 8
	for (y = GLCD_TILE - 1; y >= 0; y--)
		tile = push_row(tile, lumas[y], GLCD_BYTES(cut));

	return tile;
}

static inline u64 dither_tile(const u64 *lumas)
{
	u64 tile = 0;
	int y;

#pragma GCC unroll 8
	for (y = GLCD_TILE - 1; y >= 0; y--)
		tile = push_row(tile, lumas[y], glcd_load_le64(glcd_ordered_cuts[y]));

	return tile;
}

static inline u64 read_byte_column(const u8 *row, size_t pitch)
{
	u64 rows = 0;
	int y;

#pragma GCC unroll 8
	for (y = 0; y < GLCD_TILE; y++, row += pitch)
		rows |= (u64)*row << 8 * y;

	return rows;
}

/* Black and white are the same in every rendering, so R1 is only shifted into place. */
static void copy_bits(const struct glcd_run *run, u64 *tiles)
{
	const u64 from_left = GLCD_BYTES((u8)(0xff << run->skip));
	unsigned int i;

	for (i = 0; i < run->count; i++) {
		const u8 *pixels = run->pixels + (ptrdiff_t)i * run->step;
		u64 white = read_byte_column(pixels, run->pitch);

		if (run->skip) {
			u64 right = read_byte_column(pixels + 1, run->pitch);

			white = (white << run->skip & from_left) |
				(right >> (8 - run->skip) & ~from_left);
		}
		tiles[i] = ~white;
	}
}

/**
 * glcd_render_portable() - turn pixels into tiles on any CPU
 * @run: the pixels
 * @tiles: room for the run's tiles
 */
void glcd_render_portable(const struct glcd_run *run, u64 *tiles)
{
	const u8 *pixels = run->pixels;
	u64 *end = tiles + run->count;

	if (run->format == GLCD_R1) {
		copy_bits(run, tiles);
		return;
	}

	for (; tiles < end; tiles++, pixels += run->step) {
		u64 lumas[GLCD_TILE];
		unsigned int green = read_tile(pixels, run->pitch, run->format, lumas);
		unsigned int cut = run->threshold;

		if (run->rendering == GLCD_RENDER_ORDERED) {
			*tiles = dither_tile(lumas);
			continue;
		}
		if (run->rendering == GLCD_RENDER_ADAPTIVE)
			cut = adaptive_cut(lumas, green, cut);
		*tiles = cut_tile(lumas, cut);
	}
}
