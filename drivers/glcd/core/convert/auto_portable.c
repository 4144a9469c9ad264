// SPDX-License-Identifier: GPL-2.0-only
/* The steps of auto, compiled for ordinary registers. */
#include "lanes_word.h"
#include "auto_steps.h"

/**
 * glcd_auto_step_portable() - take one step of auto on any CPU
 * @state: what it works on
 * @step: which
 * @area: where; some steps change it
 */
void glcd_auto_step_portable(struct glcd_auto *state, enum glcd_auto_step step,
			     struct glcd_rect *area)
{
	take_step(state, step, area);
}
