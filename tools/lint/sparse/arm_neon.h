/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For sparse alone, which cannot parse the compiler's header of this name: the
 * intrinsics that we use, on stand-ins for their types.
 */
#ifndef GLCD_SPARSE_ARM_NEON_H
#define GLCD_SPARSE_ARM_NEON_H

#include <linux/types.h>

struct neon_u8x8 { u8 lanes[8]; };
struct neon_u16x8 { u16 lanes[8]; };
struct neon_u64x1 { u64 lanes[1]; };
struct neon_u8x8x4 { struct neon_u8x8 val[4]; };

#define uint8x8_t	struct neon_u8x8
#define uint16x8_t	struct neon_u16x8
#define uint64x1_t	struct neon_u64x1
#define uint8x8x4_t	struct neon_u8x8x4

/* Operators are used on these, and sparse knows no vectors. */
#define uint8x16_t	u8
#define int64x2_t	s64
#define uint64x2_t	u64

struct neon_u8x16x2 { uint8x16_t val[2]; };
struct neon_u8x16x4 { uint8x16_t val[4]; };

#define uint8x16x2_t	struct neon_u8x16x2
#define uint8x16x4_t	struct neon_u8x16x4

uint8x8_t vld1_u8(const u8 *from);
uint8x16_t vld1q_u8(const u8 *from);
uint8x8x4_t vld4_u8(const u8 *from);
uint8x16x4_t vld4q_u8(const u8 *from);
void vst1q_u8(u8 *to, uint8x16_t a);
uint8x16x2_t vld2q_u8(const u8 *from);
void vst4q_u8(u8 *to, uint8x16x4_t a);
int64x2_t vdupq_n_s64(s64 value);
uint8x8_t vcreate_u8(u64 bytes);
uint8x8_t vdup_n_u8(u8 value);
uint8x16_t vdupq_n_u8(u8 value);
uint64x2_t vdupq_n_u64(u64 value);
uint8x16_t vcombine_u8(uint8x8_t low, uint8x8_t high);
uint8x8_t vget_low_u8(uint8x16_t a);
u8 vgetq_lane_u8(uint8x16_t a, int lane);
u64 vget_lane_u64(uint64x1_t a, int lane);

uint16x8_t vreinterpretq_u16_u8(uint8x16_t a);
uint8x16_t vreinterpretq_u8_u16(uint16x8_t a);
uint8x16_t vreinterpretq_u8_u64(uint64x2_t a);
uint64x2_t vreinterpretq_u64_u8(uint8x16_t a);
uint64x1_t vreinterpret_u64_u8(uint8x8_t a);

uint16x8_t vmull_u8(uint8x8_t a, uint8x8_t b);
uint16x8_t vmlal_u8(uint16x8_t sum, uint8x8_t a, uint8x8_t b);
uint8x8_t vmovn_u16(uint16x8_t a);
uint8x8_t vshrn_n_u16(uint16x8_t a, int bits);
uint8x8_t vshl_n_u8(uint8x8_t a, int bits);
uint8x8_t vsri_n_u8(uint8x8_t a, uint8x8_t b, int bits);
uint8x16_t vuzp2q_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vandq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vcltq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vpaddq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vminq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vmaxq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vhaddq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vbslq_u8(uint8x16_t mask, uint8x16_t a, uint8x16_t b);
uint8x16_t vsriq_n_u8(uint8x16_t a, uint8x16_t b, int bits);
uint8x16_t vqtbl1q_u8(uint8x16_t table, uint8x16_t indices);
uint8x16_t vrhaddq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vabdq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vqaddq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vqsubq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vtstq_u8(uint8x16_t a, uint8x16_t b);
uint8x16_t vshlq_n_u8(uint8x16_t a, int bits);
uint64x2_t vshlq_u64(uint64x2_t a, int64x2_t bits);
u16 vaddlvq_u8(uint8x16_t a);
u8 vminvq_u8(uint8x16_t a);
u8 vmaxvq_u8(uint8x16_t a);

#endif
