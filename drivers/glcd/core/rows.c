// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glass is a window on the RAM, and scrolling slides it:
 *
 *   RAM row 0  +--------+           Nothing outside the window is trusted, so a
 *              |        |           smaller RAM that mirrors works as well. The
 *   origin     +========+  --+      window never runs off the end: when it gets
 *              | glass  |    | up   there it jumps to the other end, and the
 *              +========+  <-+      picture is sent anew.
 *              |        |
 *   ram_size   +--------+
 */
#include "rows.h"

/**
 * glcd_rows_home() - find the window
 * @panel: the panel
 *
 * Return: the address of the top left byte of the glass.
 */
u16 glcd_rows_home(const struct glcd_panel *panel)
{
	return panel->origin * panel->config.geometry.stride;
}

/* Plans, into @spare, for the window moved by @shift rows. Returns the whole cost. */
static u64 plan(struct glcd_panel *panel, const u8 *image, const struct glcd_linear_ram *ram,
		int shift)
{
	const struct glcd_geometry *geometry = &panel->config.geometry;
	unsigned int stride = geometry->stride;
	u8 *marks = panel->spare;
	unsigned int y, x;

	for (y = 0; y < geometry->height; y++, image += stride, marks += stride) {
		unsigned int row = y + shift;
		const u8 *held;

		if (!panel->held_valid || row >= geometry->height) {
			memset(marks, 1, stride);
			continue;
		}

		held = panel->held + row * stride;
		for (x = 0; x < stride; x++)
			marks[x] = held[x] != image[x];
	}

	return glcd_plan_runs(panel->spare, geometry->size, &ram->costs) +
	       (shift ? ram->move_cost : 0);
}

/*
 * A jump to the far end of the RAM may cost more than redrawing in place, but
 * makes room for many cheap scrolls. It is made once scrolling has saved that
 * difference since the last jump, or would have with room to do so.
 */
static int jump_if_earned(struct glcd_panel *panel, const u8 *image,
			  const struct glcd_linear_ram *ram, int jump, u64 in_place)
{
	if (plan(panel, image, ram, jump) > in_place + panel->scroll_credit)
		return 0;

	panel->scroll_credit = 0;

	return jump;
}

/* Returns the rows to move the window by, with the plan for that in @spare. */
static int plan_cheapest(struct glcd_panel *panel, const u8 *image,
			 const struct glcd_linear_ram *ram)
{
	const struct glcd_geometry *geometry = &panel->config.geometry;
	unsigned int last_origin = panel->config.ram_size / geometry->stride - geometry->height;
	u64 row_cost = (u64)geometry->stride * ram->costs.byte;
	u64 in_place = plan(panel, image, ram, 0);
	unsigned int limit = 0;
	u64 scrolled;
	int shift;

	if (!panel->may_scroll || !panel->held_valid)
		return 0;

	/* Each row that scrolls in must be sent, which bounds the moves that can pay. */
	while (limit < last_origin && limit + 1 < geometry->height &&
	       ram->move_cost + (limit + 1) * row_cost < in_place)
		limit++;
	if (!limit)
		return 0;

	shift = glcd_guess_shift(geometry, panel->held, image, limit, panel->scratch);
	if (!shift)
		return 0;

	scrolled = plan(panel, image, ram, shift);
	if (scrolled < in_place) {
		panel->scroll_credit += in_place - scrolled;
		if (panel->origin + shift <= last_origin)
			return shift;

		shift = jump_if_earned(panel, image, ram,
				       (shift > 0 ? 0 : last_origin) - panel->origin, in_place);
		if (shift)
			return shift;
	}

	plan(panel, image, ram, 0);

	return 0;
}

/**
 * glcd_rows_update() - make the glass show an image, as cheaply as can be
 * @panel: the panel
 * @image: the image
 * @ram: the controller's ways and prices
 */
void glcd_rows_update(struct glcd_panel *panel, const u8 *image, const struct glcd_linear_ram *ram)
{
	unsigned int size = panel->config.geometry.size;
	int shift = plan_cheapest(panel, image, ram);
	const u8 *marks = panel->spare;
	unsigned int start, end;
	u16 home;

	panel->origin += shift;
	home = glcd_rows_home(panel);

	for (start = 0; start < size; start = end + 1) {
		for (end = start; end < size && marks[end]; end++)
			;
		if (end > start)
			ram->write(&panel->bus, home + start, image + start, end - start);
	}

	/* Last, so that rows are written before they come into view. */
	if (shift) {
		ram->move(&panel->bus, home);
		panel->counters.scrolls++;
	}

	memcpy(panel->held, image, size);
}
