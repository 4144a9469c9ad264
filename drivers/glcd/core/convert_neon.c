// SPDX-License-Identifier: GPL-2.0-only
/*
 * Renders tiles with NEON, to the same bits as convert_portable.c. A vector
 * holds two rows of a tile. The compiler may use vector registers anywhere in
 * this file, so the only way in is through convert_neon_entry.c.
 */
#include "convert_tiles.h"

#ifdef GLCD_NEON

#ifdef __KERNEL__
#include <asm/neon-intrinsics.h>
#else
#include <arm_neon.h>
#endif

#define ROW_PAIRS (GLCD_TILE / 2)

/* A row's lumas are the upper bytes. */
static inline uint16x8_t weigh(uint8x8_t red, uint8x8_t green, uint8x8_t blue)
{
	uint16x8_t sums = vmull_u8(red, vdup_n_u8(GLCD_LUMA_RED));

	sums = vmlal_u8(sums, green, vdup_n_u8(GLCD_LUMA_GREEN));
	return vmlal_u8(sums, blue, vdup_n_u8(GLCD_LUMA_BLUE));
}

static inline uint16x8_t weigh_row(const u8 *row, enum glcd_format format)
{
	uint8x8_t red, green, blue;
	uint8x8x4_t channels;
	uint16x8_t pixels;

	if (format != GLCD_RGB565) {
		channels = vld4_u8(row);
		if (format == GLCD_XBGR8888)
			return weigh(channels.val[0], channels.val[1], channels.val[2]);
		return weigh(channels.val[2], channels.val[1], channels.val[0]);
	}

	/* Each channel goes to the top of a byte, and is repeated below itself. */
	pixels = vreinterpretq_u16_u8(vld1q_u8(row));
	red = vshrn_n_u16(pixels, 8);
	green = vshrn_n_u16(pixels, 3);
	blue = vshl_n_u8(vmovn_u16(pixels), 3);
	return weigh(vsri_n_u8(red, red, 5), vsri_n_u8(green, green, 6), vsri_n_u8(blue, blue, 5));
}

static inline uint8x16_t luma_of_pair(const u8 *upper, const u8 *lower, enum glcd_format format)
{
	if (format == GLCD_R8)
		return vcombine_u8(vld1_u8(upper), vld1_u8(lower));

	return vuzp2q_u8(vreinterpretq_u8_u16(weigh_row(upper, format)),
			 vreinterpretq_u8_u16(weigh_row(lower, format)));
}

static inline uint8x16_t adaptive_cut(const uint8x16_t *lumas, unsigned int green,
				      unsigned int threshold)
{
	u8 lo = vminvq_u8(vminq_u8(vminq_u8(lumas[0], lumas[1]), vminq_u8(lumas[2], lumas[3])));
	u8 hi = vmaxvq_u8(vmaxq_u8(vmaxq_u8(lumas[0], lumas[1]), vmaxq_u8(lumas[2], lumas[3])));

	return vdupq_n_u8(glcd_adaptive_cut(lo, hi, vgetq_lane_u8(lumas[0], 0), green, threshold));
}

/* Gives each dark dot its bit, then adds neighbours until a row is one byte. */
static inline uint8x8_t gather(const uint8x16_t *dark, uint8x16_t bits)
{
	uint8x16_t upper = vpaddq_u8(vandq_u8(dark[0], bits), vandq_u8(dark[1], bits));
	uint8x16_t lower = vpaddq_u8(vandq_u8(dark[2], bits), vandq_u8(dark[3], bits));
	uint8x16_t halves = vpaddq_u8(upper, lower);

	return vget_low_u8(vpaddq_u8(halves, halves));
}

/* Inlined for each format and rendering, so that the loop holds no choice. */
static __always_inline void render(const struct glcd_run run, u64 *tiles,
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

		if (rendering == GLCD_RENDER_ADAPTIVE)
			cut = adaptive_cut(lumas, glcd_green(pixels, format), run.threshold);

#pragma GCC unroll 4
		for (i = 0; i < ROW_PAIRS; i++)
			dark[i] = vcltq_u8(lumas[i], rendering == GLCD_RENDER_ORDERED ?
					   vld1q_u8(&glcd_ordered_cuts[2 * GLCD_TILE * i]) : cut);

		*tiles = vget_lane_u64(vreinterpret_u64_u8(gather(dark, bits)), 0);
	}
}

static __always_inline void render_format(const struct glcd_run *run, u64 *tiles,
					  enum glcd_format format)
{
	if (run->rendering == GLCD_RENDER_ADAPTIVE)
		render(*run, tiles, format, GLCD_RENDER_ADAPTIVE);
	else if (run->rendering == GLCD_RENDER_ORDERED)
		render(*run, tiles, format, GLCD_RENDER_ORDERED);
	else
		render(*run, tiles, format, GLCD_RENDER_THRESHOLD);
}

/**
 * glcd_render_in_neon() - turn pixels into tiles, with NEON already entered
 * @run: the pixels, in any format but R1
 * @tiles: room for the run's tiles
 */
void glcd_render_in_neon(const struct glcd_run *run, u64 *tiles)
{
	if (run->format == GLCD_XRGB8888)
		render_format(run, tiles, GLCD_XRGB8888);
	else if (run->format == GLCD_XBGR8888)
		render_format(run, tiles, GLCD_XBGR8888);
	else if (run->format == GLCD_RGB565)
		render_format(run, tiles, GLCD_RGB565);
	else
		render_format(run, tiles, GLCD_R8);
}

#endif
