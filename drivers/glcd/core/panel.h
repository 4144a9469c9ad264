/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps a module's glass equal to an image, remembering what its RAM holds. */
#ifndef GLCD_CORE_PANEL_H
#define GLCD_CORE_PANEL_H

#include "config.h"
#include "settings.h"

struct glcd_run;
union glcd_scratch;

/**
 * struct glcd_panel_counters - running totals
 * @scrolls: updates that moved the picture in hardware
 * @scrubs: scrubs
 * @wrong_bytes: bytes that read back wrong
 */
struct glcd_panel_counters {
	u64 scrolls;
	u64 scrubs;
	u64 wrong_bytes;
};

/**
 * struct glcd_panel - one module; its user serialises all calls
 * @config: what is fixed
 * @bus: its bus
 * @counters: running totals
 * @may_scroll: hardware scrolling is allowed
 * @on: the display has been switched on
 * @ram_size: bytes of RAM in use; measured at each start, where the bus can be read
 * @origin: the RAM row at the top of the glass
 * @scroll_credit: bus time that scrolling has saved, or would have with room
 * @held_valid: @held can be trusted
 * @held_hashed: @scratch has the hashes of the rows of @held
 * @held: the visible part of the RAM
 * @spare: room for another image
 * @scratch: room for the planners
 * @runs: room for a plan for linear RAM
 */
struct glcd_panel {
	struct glcd_panel_config config;
	struct glcd_bus bus;
	struct glcd_panel_counters counters;
	bool may_scroll;
	bool on;
	unsigned int ram_size;
	unsigned int origin;
	u64 scroll_credit;
	bool held_valid;
	bool held_hashed;
	u8 *held;
	u8 *spare;
	union glcd_scratch *scratch;
	struct glcd_run *runs;
};

size_t glcd_panel_memory(const struct glcd_geometry *geometry);
void glcd_panel_init(struct glcd_panel *panel, const struct glcd_panel_config *config,
		     const struct glcd_pin_ops *ops, void *pins, void *memory);
void glcd_panel_configure(struct glcd_panel *panel, const struct glcd_settings *settings);

/*
 * Each of these leaves the bus parked and returns 0 or a negative errno:
 * -ETIMEDOUT if a chip stayed busy, -ENODEV if nothing answers, or what the
 * pins returned. After a failure, the way on is glcd_panel_start()
 * or glcd_panel_stop().
 */
int glcd_panel_start(struct glcd_panel *panel, const u8 *image);
int glcd_panel_update(struct glcd_panel *panel, const u8 *image);
int glcd_panel_scrub(struct glcd_panel *panel, const u8 *image);
int glcd_panel_stop(struct glcd_panel *panel);

#endif
