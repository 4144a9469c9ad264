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
#include "rect.h"

#if !defined(__ARM_BIG_ENDIAN) && \
	(defined(CONFIG_KERNEL_MODE_NEON) || (!defined(__KERNEL__) && defined(__ARM_NEON)))
#define GLCD_NEON
#endif

/* The C library has both this and __always_inline. */
#ifndef __KERNEL__
#define noinline		__attribute_noinline__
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

struct glcd_auto;

/* The steps of auto, which auto_steps.h describes. Each is given an area in pixels. */
enum glcd_auto_step {
	GLCD_COMPARE,
	GLCD_ANALYSE,
	GLCD_DRAW,
};

/**
 * struct glcd_path - the inner loops, for one kind of CPU
 * @render: turns pixels into tiles, and returns how many. With auto it stops at
 *	the first that is not all black and white
 * @auto_step: takes one of the steps by which auto renders any other picture
 */
struct glcd_path {
	unsigned int (*render)(const struct glcd_run *run, u64 *tiles);
	void (*auto_step)(struct glcd_auto *state, enum glcd_auto_step step,
			  struct glcd_rect *area);
};

/**
 * struct glcd_grid - tiles in memory, the way round that the picture is
 * @first: the top left one
 * @across: bytes from one to the next on its right
 * @down: bytes to the one below
 */
struct glcd_grid {
	const u8 *first;
	size_t across;
	size_t down;
};

/**
 * struct glcd_job - all that is the same throughout one conversion
 * @path: its inner loops
 * @style: how pixels become dots
 * @picture: all the tiles
 * @pixels: their pixels
 * @sideways: the picture's rows are the glass's columns
 * @x_reversed: the picture's columns are met from right to left
 * @y_reversed: its rows are met from the bottom up
 * @run: what its runs have in common
 * @packing: where they go
 */
struct glcd_job {
	const struct glcd_path *path;
	const struct glcd_style *style;
	struct glcd_rect picture;
	struct glcd_grid pixels;
	bool sideways;
	bool x_reversed;
	bool y_reversed;
	struct glcd_run run;
	struct glcd_packing packing;
};

/* The cut for each dot of a tile in ordered rendering. */
extern const u8 glcd_ordered_cuts[GLCD_TILE * GLCD_TILE];

bool glcd_walk(const struct glcd_job *job, const struct glcd_rect *area,
	       const struct glcd_grid *grid,
	       unsigned int (*render)(const struct glcd_run *run, u64 *tiles), const u8 **failed);
unsigned int glcd_render_portable(const struct glcd_run *run, u64 *tiles);
unsigned int glcd_render_neon(const struct glcd_run *run, u64 *tiles);
unsigned int glcd_render_in_neon(const struct glcd_run *run, u64 *tiles);
void glcd_pack(const struct glcd_packing *packing, unsigned int column, unsigned int row,
	       u64 *tiles, unsigned int count);

/* Exchanges the bits in @mask with those @distance above them. */
static inline u64 glcd_swap_bits(u64 word, u64 mask, unsigned int distance)
{
	u64 differing = (word ^ word >> distance) & mask;

	return word ^ differing ^ differing << distance;
}

/* Exchanges the bits of @b that are in @mask with those of @a that are @distance higher. */
static __always_inline void glcd_exchange(u64 *a, u64 *b, u64 mask, unsigned int distance)
{
	const u64 differing = (*a >> distance ^ *b) & mask;

	*a ^= differing << distance;
	*b ^= differing;
}

/* The upper right quarter of each block of 2x2, 4x4 and 8x8 bits. */
#define GLCD_TRANSPOSE_BITS	0x00aa00aa00aa00aaULL
#define GLCD_TRANSPOSE_PAIRS	0x0000cccc0000ccccULL
#define GLCD_TRANSPOSE_NIBBLES	0x00000000f0f0f0f0ULL

/* Bit b of byte n becomes bit n of byte b. */
static inline u64 glcd_transpose(u64 tile)
{
	tile = glcd_swap_bits(tile, GLCD_TRANSPOSE_BITS, 7);
	tile = glcd_swap_bits(tile, GLCD_TRANSPOSE_PAIRS, 14);
	return glcd_swap_bits(tile, GLCD_TRANSPOSE_NIBBLES, 28);
}

static inline u64 glcd_load_le64(const u8 *bytes)
{
	u64 word;

	__builtin_memcpy(&word, bytes, sizeof(word));
	if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
		return __builtin_bswap64(word);

	return word;
}

static inline const u8 *glcd_tile_at(const struct glcd_grid *grid, unsigned int x, unsigned int y)
{
	return grid->first + x * grid->across + y * grid->down;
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
