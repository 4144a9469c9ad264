/* SPDX-License-Identifier: GPL-2.0-only */
/* Updating, for the controllers that show a window of linear RAM. */
#ifndef GLCD_CORE_ROWS_H
#define GLCD_CORE_ROWS_H

#include "panel.h"
#include "plan.h"
#include "scroll.h"

/**
 * struct glcd_linear_ram - how a controller's RAM is written, and at what price
 * @costs: of a run
 * @move_cost: of @move
 * @write: write a run
 * @move: show the RAM from this address on
 */
struct glcd_linear_ram {
	struct glcd_run_costs costs;
	u32 move_cost;
	void (*write)(struct glcd_bus *bus, u16 address, const u8 *bytes, unsigned int count);
	void (*move)(struct glcd_bus *bus, u16 address);
};

u16 glcd_rows_home(const struct glcd_panel *panel);
void glcd_rows_update(struct glcd_panel *panel, const u8 *image, const struct glcd_linear_ram *ram);

#endif
