// SPDX-License-Identifier: GPL-2.0-only
/*
 * The steps of auto, compiled for NEON. The compiler may use vector registers anywhere in
 * this file, so the only way in is through neon_entry.c.
 */
#include "auto.h"

#ifdef GLCD_NEON

#include "lanes_neon.h"
#include "auto_steps.h"

/**
 * glcd_auto_step_in_neon() - take one step of auto, with NEON already entered
 * @state: what it works on; the picture is at least 16 pixels wide
 * @step: which
 * @area: where; some steps change it
 */
void glcd_auto_step_in_neon(struct glcd_auto *state, enum glcd_auto_step step,
			    struct glcd_rect *area)
{
	take_step(state, step, area);
}

#endif
