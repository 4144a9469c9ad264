// SPDX-License-Identifier: GPL-2.0-only
/*
 * Enters and leaves NEON. In the kernel, this file is built without vector registers.
 *
 * Older kernels hold off preemption inside NEON. Entering for each run or step,
 * rather than for a frame, keeps that short.
 */
#include "auto.h"

#ifdef GLCD_NEON

#ifdef __KERNEL__

#include <asm/neon.h>
#include <asm/simd.h>

/* NEON is optional in ARMv7, and a kernel for that may also run on ARMv6. */
#define may_use_neon()		(cpu_has_neon() && may_use_simd())

/* Kernels whose kernel_neon_begin() takes a buffer have a scope that supplies it. */
#ifdef scoped_ksimd
#define WITH_NEON(call)		({ scoped_ksimd() (call); })
#else
#define WITH_NEON(call)		({ kernel_neon_begin(); (call); kernel_neon_end(); })
#endif

#else

#define may_use_neon()		true
#define WITH_NEON(call)		(call)

#endif

/**
 * glcd_render_neon() - turn pixels into tiles, with NEON where that is allowed and helps
 * @run: the pixels
 * @tiles: room for the run's tiles
 *
 * Return: how many were made; see &glcd_path.render.
 */
unsigned int glcd_render_neon(const struct glcd_run *run, u64 *tiles)
{
	unsigned int made = 0;

	if (run->format == GLCD_R1 || !may_use_neon())
		return glcd_render_portable(run, tiles);

	WITH_NEON(made = glcd_render_in_neon(run, tiles));

	return made;
}

/**
 * glcd_auto_step_neon() - take one step of auto, with NEON where that is allowed
 * @state: what it works on
 * @step: which
 * @area: where; some steps change it
 */
void glcd_auto_step_neon(struct glcd_auto *state, enum glcd_auto_step step, struct glcd_rect *area)
{
	if (may_use_neon())
		WITH_NEON(glcd_auto_step_in_neon(state, step, area));
	else
		glcd_auto_step_portable(state, step, area);
}

#endif
