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

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;

#define BIT(n) (1UL << (n))

#endif

#endif
