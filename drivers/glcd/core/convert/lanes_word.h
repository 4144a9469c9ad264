/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The arithmetic in which auto's steps are written. A vector, of type LANES, holds LANE_COUNT
 * bytes, and each operation treats every byte alone. A mask has 0xff for true and 0 for
 * false. The operators ~ & | ^ work as usual, and so do + and - where no byte overflows.
 *
 * Here LANES is an ordinary register. lanes_neon.h has the same operations for NEON.
 */
#ifndef GLCD_CORE_CONVERT_LANES_WORD_H
#define GLCD_CORE_CONVERT_LANES_WORD_H

#include "words.h"

#define LANES		GLCD_WORD
#define LANE_COUNT	WORD_BYTES

#define lanes_load	load
#define lanes_of	EACH_8

struct lanes4 {
	LANES of[4];
};

static inline void lanes_store(u8 *bytes, LANES a)
{
	a = little_endian(a);
	__builtin_memcpy(bytes, &a, sizeof(a));
}

#ifdef __ARM_FEATURE_SIMD32

/* A mask of where @a is less than @b. */
static inline LANES lanes_less(LANES a, LANES b)
{
	LANES mask;

	__asm__("usub8 %0, %1, %2\n\tsel %0, %3, %4"
		: "=&r" (mask) : "r" (a), "r" (b), "r" (0), "r" (~0U) : "cc");
	return mask;
}

/* This and the sum stop at 0 and at 255. */
static inline LANES lanes_subtract(LANES a, LANES b)
{
	return SIMD32("uqsub8 %0, %1, %2", a, b);
}

static inline LANES lanes_add(LANES a, LANES b)
{
	return SIMD32("uqadd8 %0, %1, %2", a, b);
}

/* It is rounded down. */
static inline LANES lanes_mean(LANES a, LANES b)
{
	return SIMD32("uhadd8 %0, %1, %2", a, b);
}

#else

#define lanes_less		where_less

static inline LANES lanes_subtract(LANES a, LANES b)
{
	return a - lesser(a, b);
}

static inline LANES lanes_add(LANES a, LANES b)
{
	return a + lesser(~a, b);
}

static inline LANES lanes_mean(LANES a, LANES b)
{
	return (a & b) + (opaque((a ^ b) & EACH_8(0xfe)) >> 1);
}

#endif

static inline LANES lanes_min(LANES a, LANES b)
{
	return a - lanes_subtract(a, b);
}

static inline LANES lanes_max(LANES a, LANES b)
{
	return b + lanes_subtract(a, b);
}

static inline LANES lanes_distance(LANES a, LANES b)
{
	return lanes_subtract(a, b) | lanes_subtract(b, a);
}

/* A mask of where @a and @b have a set bit in common. */
static inline LANES lanes_share(LANES a, LANES b)
{
	return lanes_less(0, a & b);
}

static inline LANES lanes_select(LANES mask, LANES then, LANES otherwise)
{
	return (then & mask) | (otherwise & ~mask);
}

/* Shifts @bits right and puts @mask in bit 7. Start from 0, and push at most eight times. */
static inline LANES lanes_push(LANES bits, LANES mask)
{
	return (mask & EACH_8(0x80)) | bits >> 1;
}

/* Loads a quarter as many bytes as there are lanes, and fills four lanes with each. */
static inline LANES lanes_stretch(const u8 *bytes)
{
	return (WIDE ? bytes[0] | (u64)bytes[1] << 32 : bytes[0]) * opaque(0x01010101);
}

static inline bool lanes_any(LANES a)
{
	return a;
}

/* The sum of all lanes, each of which must be less than 32. */
static inline unsigned int lanes_sum(LANES a)
{
	return a * EACH_8(1) >> (8 * LANE_COUNT - 8);
}

/* Loads four bytes for each lane. The first bytes go to of[0], the second to of[1], and so on. */
static __always_inline struct lanes4 lanes_load_4(const u8 *bytes)
{
	u64 a = load(bytes), b = load(bytes + (WIDE ? 2 : 1) * LANE_COUNT);
	u64 c = load(bytes + (WIDE ? 1 : 2) * LANE_COUNT), d = load(bytes + 3 * LANE_COUNT);

	if (WIDE) {
		glcd_exchange(&a, &b, 0xffffffff, 32);
		glcd_exchange(&c, &d, 0xffffffff, 32);
	}
	glcd_exchange(&a, &b, EACH_16(0xff), 8);
	glcd_exchange(&c, &d, EACH_16(0xff), 8);
	glcd_exchange(&a, &c, EACH_32(0xffff), 16);
	glcd_exchange(&b, &d, EACH_32(0xffff), 16);

	return (struct lanes4){ { a, b, c, d } };
}

/* Copies four bytes for each lane. @to may be the same as @from. */
static __always_inline void lanes_copy_4(u8 *to, const u8 *from)
{
	int i;

#pragma GCC unroll 4
	for (i = 0; i < 4 * LANE_COUNT; i += LANE_COUNT)
		lanes_store(to + i, load(from + i));
}

/* Compares as many bytes. The result is all 0 only if they are equal. */
static __always_inline LANES lanes_compare_4(const u8 *a, const u8 *b)
{
	LANES differences = 0;
	int i;

#pragma GCC unroll 4
	for (i = 0; i < 4 * LANE_COUNT; i += LANE_COUNT)
		differences |= load(a + i) ^ load(b + i);

	return differences;
}

/* Takes the channel of @bits bits at @shift from each of the pixels in two words. */
static inline LANES channel_565(LANES left, LANES right, int shift, int bits)
{
	const LANES both = widen(left >> shift, bits) | widen(right >> shift, bits) << 8;

	return swap_middle_halfwords(swap_middle_bytes(both));
}

/* Loads RGB565 pixels as lanes_load_4() would load XRGB8888. */
static __always_inline struct lanes4 lanes_load_565(const u8 *pixels)
{
	const LANES left = load(pixels), right = load(pixels + LANE_COUNT);

	return (struct lanes4){ {
		channel_565(left, right, 0, 5), channel_565(left, right, 5, 6),
		channel_565(left, right, 11, 5),
	} };
}

/* Copies @count bytes or more, in tiles. It may reverse the bytes of each, and transpose it. */
static inline void lanes_make_tiles(u8 *tiles, const u8 *columns, size_t count, bool reverse,
				    bool transpose)
{
	size_t x;

	for (x = 0; x < count; x += GLCD_TILE) {
		u64 tile = glcd_load_le64(columns + x);

		if (reverse)
			tile = __builtin_bswap64(tile);
		if (transpose)
			tile = glcd_transpose(tile);
		__builtin_memcpy(tiles + x, &tile, sizeof(tile));
	}
}

#endif
