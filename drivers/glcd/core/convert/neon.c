// SPDX-License-Identifier: GPL-2.0-only
/*
 * Renders tiles with NEON, to the same bits as portable.c. A vector
 * holds two rows of a tile. The compiler may use vector registers anywhere in
 * this file, so the only way in is through neon_entry.c.
 */
#include "tiles.h"

#ifdef GLCD_NEON

#include "neon.h"

#define ROW_PAIRS (GLCD_TILE / 2)

static inline uint8x16_t adaptive_cut(const uint8x16_t *lumas, unsigned int green,
				      unsigned int threshold)
{
	u8 lo = neon_least(vminq_u8(vminq_u8(lumas[0], lumas[1]), vminq_u8(lumas[2], lumas[3])));
	u8 hi = neon_greatest(vmaxq_u8(vmaxq_u8(lumas[0], lumas[1]), vmaxq_u8(lumas[2], lumas[3])));

	return vdupq_n_u8(glcd_adaptive_cut(lo, hi, vgetq_lane_u8(lumas[0], 0), green, threshold));
}

/* Adding 1 makes 0 of white and 1 of black, and more of any other. */
static inline bool black_and_white(const uint8x16_t *lumas)
{
	const uint8x16_t one = vdupq_n_u8(1);

	return neon_greatest((lumas[0] + one) | (lumas[1] + one) | (lumas[2] + one) |
			     (lumas[3] + one)) <= 1;
}

/* Gives each dark dot its bit, then adds neighbours until a row is one byte. */
static inline uint8x8_t gather(const uint8x16_t *dark, uint8x16_t bits)
{
	uint8x16_t upper = neon_add_pairs(vandq_u8(dark[0], bits), vandq_u8(dark[1], bits));
	uint8x16_t lower = neon_add_pairs(vandq_u8(dark[2], bits), vandq_u8(dark[3], bits));
	uint8x16_t halves = neon_add_pairs(upper, lower);

	return vget_low_u8(neon_add_pairs(halves, halves));
}

/* Inlined for each format and rendering, so that the loop holds no choice. */
static __always_inline unsigned int render(const struct glcd_run run, u64 *tiles,
					   enum glcd_format format, enum glcd_rendering rendering)
{
	const u64 row_bits = run.msb_first ? 0x0102040810204080ULL : 0x8040201008040201ULL;
	const uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(row_bits));
	const u8 *pixels = run.pixels;
	const u64 *end = tiles + run.count;
	uint8x16_t cut = vdupq_n_u8(run.threshold);
	int i;

	for (; tiles < end; tiles++, pixels += run.step) {
		uint8x16_t lumas[ROW_PAIRS], dark[ROW_PAIRS];
		const u8 *row = pixels;

#pragma GCC unroll 4
		for (i = 0; i < ROW_PAIRS; i++, row += 2 * run.pitch)
			lumas[i] = luma_of_pair(row, row + run.pitch, format);

		if (rendering == GLCD_RENDER_AUTO && !black_and_white(lumas))
			break;
		if (rendering == GLCD_RENDER_ADAPTIVE)
			cut = adaptive_cut(lumas, glcd_green(pixels, format), run.threshold);

#pragma GCC unroll 4
		for (i = 0; i < ROW_PAIRS; i++)
			dark[i] = vcltq_u8(lumas[i], rendering == GLCD_RENDER_ORDERED ?
					   vld1q_u8(&glcd_ordered_cuts[2 * GLCD_TILE * i]) : cut);

		*tiles = vget_lane_u64(vreinterpret_u64_u8(gather(dark, bits)), 0);
	}

	return run.count - (end - tiles);
}

static __always_inline unsigned int render_format(const struct glcd_run *run, u64 *tiles,
						  enum glcd_format format)
{
	switch (run->rendering) {
	case GLCD_RENDER_AUTO:
		return render(*run, tiles, format, GLCD_RENDER_AUTO);
	case GLCD_RENDER_ADAPTIVE:
		return render(*run, tiles, format, GLCD_RENDER_ADAPTIVE);
	case GLCD_RENDER_ORDERED:
		return render(*run, tiles, format, GLCD_RENDER_ORDERED);
	default:
		return render(*run, tiles, format, GLCD_RENDER_THRESHOLD);
	}
}

/**
 * glcd_render_in_neon() - turn pixels into tiles, with NEON already entered
 * @run: the pixels, in any format but R1
 * @tiles: room for the run's tiles
 *
 * Return: how many were made; see &glcd_path.render.
 */
unsigned int glcd_render_in_neon(const struct glcd_run *run, u64 *tiles)
{
	switch (run->format) {
	case GLCD_XRGB8888:
		return render_format(run, tiles, GLCD_XRGB8888);
	case GLCD_XBGR8888:
		return render_format(run, tiles, GLCD_XBGR8888);
	case GLCD_RGB565:
		return render_format(run, tiles, GLCD_RGB565);
	default:
		return render_format(run, tiles, GLCD_R8);
	}
}

#endif
