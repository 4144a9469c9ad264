/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files that are built for NEON share, on arm64 and on ARMv7. */
#ifndef GLCD_CORE_CONVERT_NEON_H
#define GLCD_CORE_CONVERT_NEON_H

#include "tiles.h"

#if defined(__KERNEL__) && defined(__aarch64__)
#include <asm/neon-intrinsics.h>
#elif defined(__KERNEL__)
/* The compiler's header defines intptr_t again, and must agree with the kernel's. */
#undef __INTPTR_TYPE__
#define __INTPTR_TYPE__ long
#include <arm_neon.h>
#else
#include <arm_neon.h>
#endif

#ifdef __aarch64__

#define neon_least	vminvq_u8
#define neon_greatest	vmaxvq_u8
#define neon_sum	vaddlvq_u8
#define neon_add_pairs	vpaddq_u8
#define neon_odd_bytes	vuzp2q_u8
#define neon_shuffle	vqtbl1q_u8

#else

/* ARMv7 needs several instructions for each of these. */
static inline u8 neon_greatest(uint8x16_t a)
{
	uint8x8_t half = vmax_u8(vget_low_u8(a), vget_high_u8(a));

	half = vpmax_u8(half, half);
	half = vpmax_u8(half, half);
	return vget_lane_u8(vpmax_u8(half, half), 0);
}

static inline u8 neon_least(uint8x16_t a)
{
	return ~neon_greatest(~a);
}

static inline u16 neon_sum(uint8x16_t a)
{
	const uint16x8_t pairs = vpaddlq_u8(a);
	const uint16x4_t half = vadd_u16(vget_low_u16(pairs), vget_high_u16(pairs));

	return vget_lane_u16(vreinterpret_u16_u64(vpaddl_u32(vpaddl_u16(half))), 0);
}

static inline uint8x16_t neon_add_pairs(uint8x16_t a, uint8x16_t b)
{
	return vcombine_u8(vpadd_u8(vget_low_u8(a), vget_high_u8(a)),
			   vpadd_u8(vget_low_u8(b), vget_high_u8(b)));
}

static inline uint8x16_t neon_odd_bytes(uint8x16_t a, uint8x16_t b)
{
	return vuzpq_u8(a, b).val[1];
}

static inline uint8x16_t neon_shuffle(uint8x16_t a, uint8x16_t order)
{
	const uint8x8x2_t table = { { vget_low_u8(a), vget_high_u8(a) } };

	return vcombine_u8(vtbl2_u8(table, vget_low_u8(order)),
			   vtbl2_u8(table, vget_high_u8(order)));
}

#endif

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

	return neon_odd_bytes(vreinterpretq_u8_u16(weigh_row(upper, format)),
			      vreinterpretq_u8_u16(weigh_row(lower, format)));
}

#endif
