// SPDX-License-Identifier: GPL-2.0-only
/* Enters and leaves NEON. In the kernel, this file is built without vector registers. */
#include "convert_tiles.h"

#ifdef GLCD_NEON

#ifdef __KERNEL__

#include <asm/neon.h>
#include <asm/simd.h>

static bool render_with_neon(const struct glcd_run *run, u64 *tiles)
{
	if (!may_use_simd())
		return false;

	/* Kernels whose kernel_neon_begin() takes a buffer have a scope that supplies it. */
#ifdef scoped_ksimd
	scoped_ksimd()
		glcd_render_in_neon(run, tiles);
#else
	kernel_neon_begin();
	glcd_render_in_neon(run, tiles);
	kernel_neon_end();
#endif

	return true;
}

#else

static bool render_with_neon(const struct glcd_run *run, u64 *tiles)
{
	glcd_render_in_neon(run, tiles);
	return true;
}

#endif

/**
 * glcd_render_neon() - turn pixels into tiles, with NEON where that is allowed and helps
 * @run: the pixels
 * @tiles: room for the run's tiles
 *
 * Older kernels hold off preemption inside NEON. Entering for each run, rather
 * than for a frame, keeps that to a few thousand instructions on any panel.
 */
void glcd_render_neon(const struct glcd_run *run, u64 *tiles)
{
	if (run->format == GLCD_R1 || !render_with_neon(run, tiles))
		glcd_render_portable(run, tiles);
}

#endif
