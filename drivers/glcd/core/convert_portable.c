// SPDX-License-Identifier: GPL-2.0-only
/*
 * Renders tiles with plain integer arithmetic, on as many pixels as a register
 * holds. Lumas are bytes, in the order in which 32-bit pixels fall together
 * most cheaply. From the lowest byte, a row's columns are:
 *
 *   64-bit CPUs   0 2 4 6 1 3 5 7
 *   32-bit CPUs   0 1 2 3,  4 5 6 7
 *
 * The stages are not inlined: together they would not fit the registers.
 */
#include "convert_tiles.h"

/* The C library has both this and __always_inline. */
#ifndef __KERNEL__
#define noinline		__attribute_noinline__
#endif

/* The unit tests set this, to check the 32-bit arithmetic on any host. */
#ifndef GLCD_WORD
#define GLCD_WORD		unsigned long
#endif

#define WORD_BYTES		((int)sizeof(GLCD_WORD))
#define WIDE			(WORD_BYTES == 8)
#define ROW_WORDS		(GLCD_TILE / WORD_BYTES)
#define TILE_WORDS		(GLCD_TILE * ROW_WORDS)

#define EACH_8(value)		((GLCD_WORD)GLCD_BYTES(value))
#define EACH_16(value)		((GLCD_WORD)(0x0001000100010001ULL * (value)))
#define EACH_32(value)		((GLCD_WORD)(0x0000000100000001ULL * (value)))

/*
 * The two outer channels of a pixel lie 16 bits apart, so one product leaves
 * their weighted sum in its upper half. The product's other terms fall in the
 * lower halves, and are too small to carry.
 */
#define OUTER_WEIGHTS(low, high)	((low) << 16 | (high))

/* Times a word of 0s and 1s, these leave them side by side in its top byte. */
#define GATHER_MSB_FIRST	((GLCD_WORD)(WIDE ? 0x8020080240100401ULL : 0x08040201))
#define GATHER_LSB_FIRST	((GLCD_WORD)(WIDE ? 0x0104104002082080ULL : 0x01020408))

/*
 * Keeps GCC from rewriting an expression across this value. It would turn one
 * product into seven shifts and sums, and part shifts from the instructions
 * that ARM lets them ride on.
 */
static inline GLCD_WORD opaque(GLCD_WORD value)
{
	__asm__("" : "+r" (value));
	return value;
}

static inline GLCD_WORD load(const u8 *bytes)
{
	GLCD_WORD word;

	__builtin_memcpy(&word, bytes, sizeof(word));
	if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
		return WIDE ? __builtin_bswap64(word) : __builtin_bswap32(word);

	return word;
}

/* 0 1 2 3 becomes 0 2 1 3, in each 32 bits. */
static inline GLCD_WORD swap_middle_bytes(GLCD_WORD word)
{
	return glcd_swap_bits(word, EACH_32(0xff00), 8);
}

static inline GLCD_WORD swap_middle_halfwords(GLCD_WORD word)
{
	return WIDE ? glcd_swap_bits(word, 0xffff0000, 16) : word;
}

static noinline void read_8(const u8 *row, size_t pitch, GLCD_WORD *lumas)
{
	int y, i;

	for (y = 0; y < GLCD_TILE; y++, row += pitch) {
		for (i = 0; i < ROW_WORDS; i++) {
			GLCD_WORD word = load(row + i * WORD_BYTES);

			*lumas++ = WIDE ? swap_middle_halfwords(swap_middle_bytes(word)) : word;
		}
	}
}

static noinline void read_8888(const u8 *row, size_t pitch, GLCD_WORD *lumas, bool red_first)
{
	const GLCD_WORD weights = opaque(red_first ? OUTER_WEIGHTS(GLCD_LUMA_RED, GLCD_LUMA_BLUE) :
						     OUTER_WEIGHTS(GLCD_LUMA_BLUE, GLCD_LUMA_RED));
	const GLCD_WORD green_weight = opaque(GLCD_LUMA_GREEN << 8);
	GLCD_WORD word = 0;
	int y, i;

#pragma GCC unroll 2
	for (y = 0; y < GLCD_TILE; y++, row += pitch) {
#pragma GCC unroll 8
		for (i = 0; i < 4 * ROW_WORDS; i++) {
			GLCD_WORD pixels = load(row + i * WORD_BYTES);
			GLCD_WORD sums = (pixels & EACH_32(0x00ff00ff)) * weights +
					 (pixels & EACH_32(0x0000ff00)) * green_weight;

			word = opaque((i % 4 ? word >> 8 : 0) | (sums & EACH_32(0xff000000)));
			if (i % 4 == 3)
				*lumas++ = word;
		}
	}
}

/* Widens channels of @bits bits to eight, by repeating their top bits. */
static inline GLCD_WORD widen(GLCD_WORD channels, unsigned int bits)
{
	channels &= EACH_16(BIT(bits) - 1);
	return (channels | channels << bits) >> (2 * bits - 8) & EACH_16(0xff);
}

/* Leaves the lumas in the upper bytes of their pixels. */
static inline GLCD_WORD weigh_565(GLCD_WORD pixels)
{
	return (widen(pixels >> 11, 5) * opaque(GLCD_LUMA_RED) +
		widen(pixels >> 5, 6) * opaque(GLCD_LUMA_GREEN) +
		widen(pixels, 5) * opaque(GLCD_LUMA_BLUE)) & EACH_16(0xff00);
}

static noinline void read_565(const u8 *row, size_t pitch, GLCD_WORD *lumas)
{
	int y, i;

	for (y = 0; y < GLCD_TILE; y++, row += pitch) {
		for (i = 0; i < ROW_WORDS; i++) {
			GLCD_WORD left = weigh_565(load(row + 2 * i * WORD_BYTES));
			GLCD_WORD right = weigh_565(load(row + (2 * i + 1) * WORD_BYTES));

			*lumas++ = swap_middle_bytes(swap_middle_halfwords(left >> 8 | right));
		}
	}
}

/*
 * Bit 7 of each byte where @a is less than @b. That is the carry out of ~a + b,
 * which halving the sum keeps inside its byte.
 */
static inline GLCD_WORD less(GLCD_WORD a, GLCD_WORD b)
{
	return ((~a & b) + (opaque((~a ^ b) & EACH_8(0xfe)) >> 1)) & EACH_8(0x80);
}

/* What to XOR into both words to leave the lesser bytes in @a. */
static inline GLCD_WORD disorder(GLCD_WORD a, GLCD_WORD b)
{
	GLCD_WORD wrong = opaque(less(b, a));

	return (a ^ b) & (wrong | (wrong - (wrong >> 7)));
}

static inline GLCD_WORD lesser(GLCD_WORD a, GLCD_WORD b)
{
	return a ^ disorder(a, b);
}

static noinline unsigned int adaptive_cut(const GLCD_WORD *lumas, unsigned int green,
					  unsigned int threshold)
{
	const int half = 4 * WORD_BYTES;
	const GLCD_WORD lower_half = (GLCD_WORD)-1 >> half;
	GLCD_WORD lo = 0, hi = 0, both;
	int i;

	/* Sorting each pair of words first takes three comparisons for four. */
#pragma GCC unroll 8
	for (i = 0; i < TILE_WORDS; i += 2) {
		GLCD_WORD exchange = disorder(lumas[i], lumas[i + 1]);
		GLCD_WORD low = lumas[i] ^ exchange, high = lumas[i + 1] ^ exchange;

		lo = i ? lesser(lo, low) : low;
		hi = i ? high ^ disorder(hi, high) : high;
	}

	/* Complemented, the greatest is a least too, and both fold in one word. */
	both = lesser((lo & lower_half) | ~hi << half, lo >> half | (~hi & ~lower_half));
	if (WIDE)
		both = lesser(both, both >> 16);
	both = lesser(both, both >> 8);

	return glcd_adaptive_cut((u8)both, (u8)~(both >> half), (u8)lumas[0], green, threshold);
}

/* Word i of the lumas is cut at @cuts[i * @step]. */
static __always_inline u64 cut_tile(const GLCD_WORD *lumas, const GLCD_WORD *cuts, int step,
				    bool msb_first)
{
	const GLCD_WORD gather = opaque(msb_first ? GATHER_MSB_FIRST : GATHER_LSB_FIRST);
	/* With two words to a row, one of them takes the upper four bits. */
	const int shift = !WIDE && msb_first ? 3 : 7;
	GLCD_WORD rows[2] = {};
	int i;

#pragma GCC unroll 8
	for (i = TILE_WORDS - ROW_WORDS; i >= 0; i -= ROW_WORDS) {
		GLCD_WORD *word = &rows[i / GLCD_TILE];
		GLCD_WORD dark = less(lumas[i], cuts[i * step]) >> shift;

		if (!WIDE)
			dark |= less(lumas[i + 1], cuts[(i + 1) * step]) >> (10 - shift);
		*word = opaque(*word << 8 | (dark * gather) >> (8 * WORD_BYTES - 8));
	}

	return (u64)rows[1] << 32 | rows[0];
}

static noinline u64 cut_evenly(const GLCD_WORD *lumas, unsigned int cut, bool msb_first)
{
	const GLCD_WORD cuts = EACH_8(1) * cut;

	return cut_tile(lumas, &cuts, 0, msb_first);
}

static noinline u64 dither(const GLCD_WORD *lumas, const GLCD_WORD *cuts, bool msb_first)
{
	return cut_tile(lumas, cuts, 1, msb_first);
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

static inline u64 mirror(u64 tile)
{
	tile = glcd_swap_bits(tile, GLCD_BYTES(0x55), 1);
	tile = glcd_swap_bits(tile, GLCD_BYTES(0x33), 2);
	return glcd_swap_bits(tile, GLCD_BYTES(0x0f), 4);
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
		tiles[i] = ~(run->msb_first ? white : mirror(white));
	}
}

/**
 * glcd_render_portable() - turn pixels into tiles on any CPU
 * @run: the pixels
 * @tiles: room for the run's tiles
 */
void glcd_render_portable(const struct glcd_run *run, u64 *tiles)
{
	GLCD_WORD lumas[TILE_WORDS], cuts[TILE_WORDS];
	const u64 *end = tiles + run->count;
	const u8 *pixels = run->pixels;

	if (run->format == GLCD_R1) {
		copy_bits(run, tiles);
		return;
	}

	if (run->rendering == GLCD_RENDER_ORDERED)
		read_8(glcd_ordered_cuts, GLCD_TILE, cuts);

	for (; tiles < end; tiles++, pixels += run->step) {
		unsigned int cut = run->threshold;

		if (run->format == GLCD_RGB565)
			read_565(pixels, run->pitch, lumas);
		else if (run->format == GLCD_R8)
			read_8(pixels, run->pitch, lumas);
		else
			read_8888(pixels, run->pitch, lumas, run->format == GLCD_XBGR8888);

		if (run->rendering == GLCD_RENDER_ADAPTIVE)
			cut = adaptive_cut(lumas, glcd_green(pixels, run->format), cut);

		if (run->rendering == GLCD_RENDER_ORDERED)
			*tiles = dither(lumas, cuts, run->msb_first);
		else
			*tiles = cut_evenly(lumas, cut, run->msb_first);
	}
}
