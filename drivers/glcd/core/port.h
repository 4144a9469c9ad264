/* SPDX-License-Identifier: GPL-2.0-only */
/* The little that core/ needs from its surroundings, in the kernel or outside. */
#ifndef GLCD_CORE_PORT_H
#define GLCD_CORE_PORT_H

#ifdef __KERNEL__

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

#else

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef __UINT8_TYPE__ u8;
typedef __UINT16_TYPE__ u16;
typedef __UINT32_TYPE__ u32;
typedef __UINT64_TYPE__ u64;

#define BIT(n) (1UL << (n))

#endif

#endif
