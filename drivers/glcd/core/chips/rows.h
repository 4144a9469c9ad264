/* SPDX-License-Identifier: GPL-2.0-only */
/* Updating, for the controllers that show a window of linear RAM. */
#ifndef GLCD_CORE_ROWS_H
#define GLCD_CORE_ROWS_H

#include "../panel.h"
#include "../plan/scratch.h"

typedef void glcd_ram_writer(struct glcd_bus *bus, u16 address, const u8 *bytes,
			     unsigned int count);
typedef void glcd_ram_reader(struct glcd_bus *bus, u16 address, u8 *bytes, unsigned int count);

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
	glcd_ram_writer *write;
	void (*move)(struct glcd_bus *bus, u16 address);
};

u16 glcd_rows_home(const struct glcd_panel *panel);
void glcd_rows_update(struct glcd_panel *panel, const u8 *image, const struct glcd_linear_ram *ram);
void glcd_rows_read(struct glcd_panel *panel, u8 *ram, glcd_ram_reader *read);
void glcd_rows_measure(struct glcd_panel *panel, glcd_ram_writer *write, glcd_ram_reader *read);

#endif
