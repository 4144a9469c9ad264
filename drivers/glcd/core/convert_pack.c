// SPDX-License-Identifier: GPL-2.0-only
/* Turns rendered tiles as the glass is turned, and lays them out in the image. */
#include "convert_tiles.h"

/* Exchanges the bits in @mask with those @distance above them. */
static inline u64 swap_bits(u64 word, u64 mask, unsigned int distance)
{
	u64 differing = (word ^ word >> distance) & mask;

	return word ^ differing ^ differing << distance;
}

/* Bit b of byte n becomes bit n of byte b. */
static inline u64 transpose(u64 tile)
{
	tile = swap_bits(tile, 0x00aa00aa00aa00aaULL, 7);
	tile = swap_bits(tile, 0x0000cccc0000ccccULL, 14);
	return swap_bits(tile, 0x00000000f0f0f0f0ULL, 28);
}

static inline u64 reverse_bits_of_bytes(u64 tile)
{
	tile = swap_bits(tile, GLCD_BYTES(0x55), 1);
	tile = swap_bits(tile, GLCD_BYTES(0x33), 2);
	return swap_bits(tile, GLCD_BYTES(0x0f), 4);
}

/* The steps, in their order, that make any of a square's eight symmetries. */
#define REVERSE_BYTES		BIT(0)
#define REVERSE_BITS		BIT(1)
#define TRANSPOSE		BIT(2)
#define REVERSE_BYTES_AFTER	BIT(3)

/* By layout and quarter turns: the rotation and the layout's bit order in one. */
static const u8 reorderings[][4] = {
	[GLCD_ROWS_MSB] = {
		0, TRANSPOSE | REVERSE_BYTES_AFTER,
		REVERSE_BYTES | REVERSE_BITS, REVERSE_BYTES | TRANSPOSE,
	},
	[GLCD_ROWS_LSB] = {
		REVERSE_BITS, REVERSE_BYTES | TRANSPOSE | REVERSE_BYTES_AFTER,
		REVERSE_BYTES, TRANSPOSE,
	},
	[GLCD_PAGES] = {
		TRANSPOSE | REVERSE_BYTES_AFTER, REVERSE_BYTES | REVERSE_BITS,
		REVERSE_BYTES | TRANSPOSE, 0,
	},
};

static void reorder(u64 *tiles, const u64 *end, unsigned int steps)
{
	u64 *tile;

	if (steps & REVERSE_BYTES)
		for (tile = tiles; tile < end; tile++)
			*tile = __builtin_bswap64(*tile);
	if (steps & REVERSE_BITS)
		for (tile = tiles; tile < end; tile++)
			*tile = reverse_bits_of_bytes(*tile);
	if (steps & TRANSPOSE)
		for (tile = tiles; tile < end; tile++)
			*tile = transpose(*tile);
	if (steps & REVERSE_BYTES_AFTER)
		for (tile = tiles; tile < end; tile++)
			*tile = __builtin_bswap64(*tile);
}

static inline void store_column(u8 *byte, size_t stride, u64 rows)
{
	int y;

#pragma GCC unroll 8
	for (y = 0; y < GLCD_TILE; y++)
		byte[y * stride] = rows >> 8 * y;
}

static void merge_column(u8 *byte, size_t stride, u64 rows, u8 mask)
{
	int y;

#pragma GCC unroll 8
	for (y = 0; y < GLCD_TILE; y++)
		byte[y * stride] = (byte[y * stride] & ~mask) | ((rows >> 8 * y) & mask);
}

/*
 * Three tiles fill four bytes of a row:
 *
 *   ..aaaaaa ..aabbbb ..bbbbcc ..cccccc
 */
static inline void store_6dot_trio(u8 *byte, size_t stride, u64 a, u64 b, u64 c)
{
	store_column(byte, stride, a >> 2 & GLCD_BYTES(0x3f));
	store_column(byte + 1, stride, (a << 4 & GLCD_BYTES(0x30)) | (b >> 4 & GLCD_BYTES(0x0f)));
	store_column(byte + 2, stride, (b << 2 & GLCD_BYTES(0x3c)) | (c >> 6 & GLCD_BYTES(0x03)));
	store_column(byte + 3, stride, c & GLCD_BYTES(0x3f));
}

/* A tile alone shares its two bytes with its neighbours, or with the row's padding. */
static void store_6dot_tile(u8 *row, size_t stride, unsigned int column, bool last, u64 tile)
{
	unsigned int taken = column % 3 * 2;
	u8 *byte = row + column + column / 3;
	u8 left = 0xc0 | 0x3f >> taken;
	u8 right = 0x3f & 0xff << (4 - taken);

	merge_column(byte, stride, tile >> (2 + taken) & GLCD_BYTES(left & 0x3f), left);
	merge_column(byte + 1, stride, tile << (4 - taken) & GLCD_BYTES(right),
		     last ? 0xff : 0xc0 | right);
}

static void store_6dot(const struct glcd_geometry *geometry, u8 *row, unsigned int column,
		       const u64 *tile, const u64 *end)
{
	const unsigned int last = geometry->width / GLCD_TILE - 1;
	const size_t stride = geometry->stride;
	u8 *byte;

	for (; tile < end && column % 3; tile++, column++)
		store_6dot_tile(row, stride, column, column == last, *tile);
	for (byte = row + column / 3 * 4; end - tile >= 3; tile += 3, column += 3, byte += 4)
		store_6dot_trio(byte, stride, tile[0], tile[1], tile[2]);
	for (; tile < end; tile++, column++)
		store_6dot_tile(row, stride, column, column == last, *tile);
}

/**
 * glcd_pack() - put tiles into an image, side by side
 * @geometry: the image's shape
 * @image: the image
 * @style: gives the rotation, and whether to invert
 * @column: where the first goes, in tiles from the left of the glass
 * @row: and from its top
 * @tiles: the tiles, upright as they were rendered; overwritten
 * @count: how many
 */
void glcd_pack(const struct glcd_geometry *geometry, u8 *image, const struct glcd_style *style,
	       unsigned int column, unsigned int row, u64 *tiles, unsigned int count)
{
	const enum glcd_layout layout = geometry->layout;
	const size_t stride = geometry->stride;
	u64 *tile, *end = tiles + count;

	if (style->invert)
		for (tile = tiles; tile < end; tile++)
			*tile = ~*tile;

	reorder(tiles, end, reorderings[layout == GLCD_ROWS_6DOT ? GLCD_ROWS_MSB : layout]
				       [glcd_quarter_turns(style)]);

	switch (layout) {
	case GLCD_PAGES:
		image += row * stride + column * GLCD_TILE;
		for (tile = tiles; tile < end; tile++, image += GLCD_TILE)
			glcd_store_le64(image, *tile);
		break;
	case GLCD_ROWS_6DOT:
		store_6dot(geometry, image + row * GLCD_TILE * stride, column, tiles, end);
		break;
	default:
		image += row * GLCD_TILE * stride + column;
		for (tile = tiles; tile < end; tile++, image++)
			store_column(image, stride, *tile);
	}
}
