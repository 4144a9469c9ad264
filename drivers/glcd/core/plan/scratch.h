/* SPDX-License-Identifier: GPL-2.0-only */
/* The memory that the planners work in. A panel uses those for its own kind of RAM. */
#ifndef GLCD_CORE_SCRATCH_H
#define GLCD_CORE_SCRATCH_H

#include "plan.h"
#include "scroll.h"

/**
 * union glcd_scratch - room for planning
 * @hashes: for linear RAM; kept from one update to the next
 * @samples: for paged RAM, while a scroll is looked for
 * @pages: for paged RAM, afterwards
 */
union glcd_scratch {
	struct glcd_row_hashes hashes;
	struct glcd_ring_sample samples[GLCD_MAX_CHIPS * GLCD_PAGE_COLUMNS / GLCD_SAMPLE_STEP + 1];
	struct glcd_page_plan pages;
};

#endif
