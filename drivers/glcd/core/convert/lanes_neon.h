/* SPDX-License-Identifier: GPL-2.0-only */
/* The operations that lanes_word.h describes, on NEON's vectors of sixteen bytes. */
#ifndef GLCD_CORE_CONVERT_LANES_NEON_H
#define GLCD_CORE_CONVERT_LANES_NEON_H

#include "neon.h"

#define LANES		uint8x16_t
#define LANE_COUNT	16

#define lanes_load	vld1q_u8
#define lanes_store	vst1q_u8
#define lanes_of	vdupq_n_u8
#define lanes_min	vminq_u8
#define lanes_max	vmaxq_u8
#define lanes_mean	vhaddq_u8
#define lanes_distance	vabdq_u8
#define lanes_add	vqaddq_u8
#define lanes_subtract	vqsubq_u8
#define lanes_less	vcltq_u8
#define lanes_share	vtstq_u8
#define lanes_select	vbslq_u8

struct lanes4 {
	LANES of[4];
};

static inline LANES lanes_push(LANES bits, LANES mask)
{
	/* The mean of @bits and 255, rounded up, is half of @bits plus 128. */
	return vrhaddq_u8(bits, mask);
}

static inline LANES lanes_stretch(const u8 *bytes)
{
	static const u8 order[] = { 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3 };

	return neon_shuffle(vld1q_u8(bytes), vld1q_u8(order));
}

static inline bool lanes_any(LANES a)
{
	return neon_greatest(a);
}

static inline unsigned int lanes_sum(LANES a)
{
	return neon_sum(a);
}

static inline struct lanes4 lanes_load_4(const u8 *bytes)
{
	const uint8x16x4_t loaded = vld4q_u8(bytes);

	return (struct lanes4){ { loaded.val[0], loaded.val[1], loaded.val[2], loaded.val[3] } };
}

static inline void lanes_copy_4(u8 *to, const u8 *from)
{
	vst4q_u8(to, vld4q_u8(from));
}

static inline LANES lanes_compare_4(const u8 *a, const u8 *b)
{
	const uint8x16x4_t p = vld4q_u8(a), q = vld4q_u8(b);

	return (p.val[0] ^ q.val[0]) | (p.val[1] ^ q.val[1]) | (p.val[2] ^ q.val[2]) |
	       (p.val[3] ^ q.val[3]);
}

static inline struct lanes4 lanes_load_565(const u8 *pixels)
{
	const uint8x16x2_t bytes = vld2q_u8(pixels);
	const LANES blue = vshlq_n_u8(bytes.val[0], 3), red = bytes.val[1];
	const LANES green = vsriq_n_u8(vshlq_n_u8(bytes.val[1], 5), bytes.val[0], 3);

	return (struct lanes4){ {
		vsriq_n_u8(blue, blue, 5), vsriq_n_u8(green, green, 6), vsriq_n_u8(red, red, 5),
	} };
}

/* As glcd_swap_bits(), in each half. */
static __always_inline LANES swap_bits(LANES tiles, u64 mask, int distance)
{
	const LANES lower = vreinterpretq_u8_u64(vdupq_n_u64(mask));
	const LANES upper = vreinterpretq_u8_u64(vdupq_n_u64(mask << distance));
	const uint64x2_t halves = vreinterpretq_u64_u8(tiles);
	const LANES raised = vreinterpretq_u8_u64(vshlq_u64(halves, vdupq_n_s64(distance)));
	const LANES lowered = vreinterpretq_u8_u64(vshlq_u64(halves, vdupq_n_s64(-distance)));

	return vbslq_u8(upper, raised, vbslq_u8(lower, lowered, tiles));
}

static inline void lanes_make_tiles(u8 *tiles, const u8 *columns, size_t count, bool reverse,
				    bool transpose)
{
	const u64 first = reverse ? 0x0001020304050607ULL : 0x0706050403020100ULL;
	const LANES order = vcombine_u8(vcreate_u8(first), vcreate_u8(first + GLCD_BYTES(8)));
	size_t x;

	for (x = 0; !transpose && x < count; x += LANE_COUNT)
		vst1q_u8(tiles + x, neon_shuffle(vld1q_u8(columns + x), order));

	for (; x < count; x += LANE_COUNT) {
		LANES pair = neon_shuffle(vld1q_u8(columns + x), order);

		pair = swap_bits(pair, GLCD_TRANSPOSE_BITS, 7);
		pair = swap_bits(pair, GLCD_TRANSPOSE_PAIRS, 14);
		vst1q_u8(tiles + x, swap_bits(pair, GLCD_TRANSPOSE_NIBBLES, 28));
	}
}

#endif
