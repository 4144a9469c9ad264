// SPDX-License-Identifier: GPL-2.0-only
/* Turns rendered tiles as the glass is turned, and lays them out in the image. */
#include "tiles.h"

static inline void store_le64(u8 *bytes, u64 word)
{
	if (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
		word = __builtin_bswap64(word);
	__builtin_memcpy(bytes, &word, sizeof(word));
}

static inline void store_column(u8 *byte, size_t stride, u64 rows)
{
	int y;

#pragma GCC unroll 8
	for (y = 0; y < GLCD_TILE; y++)
		byte[y * stride] = rows >> 8 * y;
}

/* With @merge, the bits in @kept stay as they were, and must be 0 in @row. */
static __always_inline void store_row(u8 *bytes, u32 row, bool merge, u32 kept)
{
	const bool swap = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
	u32 old;

	if (merge) {
		__builtin_memcpy(&old, bytes, sizeof(old));
		row |= (swap ? __builtin_bswap32(old) : old) & kept;
	}
	row = swap ? __builtin_bswap32(row) : row;
	__builtin_memcpy(bytes, &row, sizeof(row));
}

/* Stores four columns of bytes side by side, a row at a time. */
static __always_inline void store_4_columns(u8 *byte, size_t stride, const u64 *columns,
					    bool merge, u32 kept)
{
	u64 rows[4] = { columns[0], columns[1], columns[2], columns[3] };
	int y;

	/* This leaves row n in the lower half of rows[n], and row n + 4 in its upper half. */
	glcd_exchange(&rows[0], &rows[1], 0x00ff00ff00ff00ffULL, 8);
	glcd_exchange(&rows[2], &rows[3], 0x00ff00ff00ff00ffULL, 8);
	glcd_exchange(&rows[0], &rows[2], 0x0000ffff0000ffffULL, 16);
	glcd_exchange(&rows[1], &rows[3], 0x0000ffff0000ffffULL, 16);

#pragma GCC unroll 8
	for (y = 0; y < GLCD_TILE; y++)
		store_row(byte + y * stride, rows[y % 4] >> y / 4 * 32, merge, kept);
}

/*
 * Three tiles fill four bytes of a row:
 *
 *   ..aaaaaa ..aabbbb ..bbbbcc ..cccccc
 */
static __always_inline void spread_6dot(const u64 *trio, u64 *columns)
{
	columns[0] = trio[0] >> 2 & GLCD_BYTES(0x3f);
	columns[1] = (trio[0] << 4 & GLCD_BYTES(0x30)) | (trio[1] >> 4 & GLCD_BYTES(0x0f));
	columns[2] = (trio[1] << 2 & GLCD_BYTES(0x3c)) | (trio[2] >> 6 & GLCD_BYTES(0x03));
	columns[3] = trio[2] & GLCD_BYTES(0x3f);
}

/* Stores one or two tiles of the trio that begins at @byte in a row, from its tile @first on. */
static void store_6dot_part(const struct glcd_geometry *geometry, u8 *row, size_t byte,
			    unsigned int first, const u64 *tiles, unsigned int count)
{
	/* In a trio's four bytes, the bits of the tiles before the nth. */
	static const u32 before[] = { 0, 0x0000303f, 0x003c3f3f, 0x3f3f3f3f };
	const size_t stride = geometry->stride;
	u32 kept = before[first];
	u64 trio[3] = {}, columns[4];
	size_t x, y;

	/* After a row's last tile there is only padding, which is cleared. */
	if (byte / 4 * 3 + first + count < geometry->width / GLCD_TILE)
		kept |= before[3] - before[first + count];

	trio[first] = tiles[0];
	trio[first + count - 1] = tiles[count - 1];
	spread_6dot(trio, columns);

	if (byte + 4 <= stride) {
		store_4_columns(row + byte, stride, columns, true, kept);
		return;
	}

	for (y = 0; y < GLCD_TILE; y++, row += stride)
		for (x = 0; byte + x < stride; x++)
			row[byte + x] = (row[byte + x] & (kept >> 8 * x)) |
					(u8)(columns[x] >> 8 * y);
}

static void store_6dot(const struct glcd_geometry *geometry, u8 *row, unsigned int column,
		       const u64 *tile, const u64 *end)
{
	const unsigned int first = column % 3;
	const size_t stride = geometry->stride;
	size_t byte = column / 3 * 4;
	u64 columns[4];

	if (first) {
		const unsigned int count = end - tile > 1 ? 3 - first : 1;

		store_6dot_part(geometry, row, byte, first, tile, count);
		tile += count;
		byte += 4;
	}
	for (; end - tile >= 3; tile += 3, byte += 4) {
		spread_6dot(tile, columns);
		store_4_columns(row + byte, stride, columns, false, 0);
	}
	if (tile < end)
		store_6dot_part(geometry, row, byte, 0, tile, end - tile);
}

/**
 * glcd_pack() - put tiles into an image, side by side
 * @packing: the image, and how tiles are turned
 * @column: where the first goes, in tiles from the left of the glass
 * @row: and from its top
 * @tiles: the tiles as they were rendered; overwritten
 * @count: how many
 */
void glcd_pack(const struct glcd_packing *packing, unsigned int column, unsigned int row,
	       u64 *tiles, unsigned int count)
{
	const struct glcd_geometry *geometry = packing->geometry;
	const size_t stride = geometry->stride;
	u64 *tile, *end = tiles + count;
	u8 *image = packing->image;

	if (packing->invert)
		for (tile = tiles; tile < end; tile++)
			*tile = ~*tile;
	if (packing->flip)
		for (tile = tiles; tile < end; tile++)
			*tile = __builtin_bswap64(*tile);
	if (packing->transpose)
		for (tile = tiles; tile < end; tile++)
			*tile = glcd_transpose(*tile);

	switch (geometry->layout) {
	case GLCD_PAGES:
		image += row * stride + column * GLCD_TILE;
		for (tile = tiles; tile < end; tile++, image += GLCD_TILE)
			store_le64(image, *tile);
		break;
	case GLCD_ROWS_6DOT:
		store_6dot(geometry, image + row * GLCD_TILE * stride, column, tiles, end);
		break;
	default:
		image += row * GLCD_TILE * stride + column;
		for (tile = tiles; end - tile >= 4; tile += 4, image += 4)
			store_4_columns(image, stride, tile, false, 0);
		for (; tile < end; tile++, image++)
			store_column(image, stride, *tile);
	}
}
