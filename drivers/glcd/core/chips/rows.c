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
 *
 * With two scans, each half of the glass is such a window, on a bank of its own.
 * One register moves both, and rows that cross the middle are sent again.
 */
#include "rows.h"

/* The smallest RAM chip, and what each of a T6963C's own selects decodes. */
#define RAM_BLOCK	2048

/**
 * struct update - an image on its way to the RAM
 * @panel: the panel
 * @image: the image
 * @ram: the controller's ways and prices
 * @runs: the plan: for each bank, what to send, as offsets in its window
 */
struct update {
	struct glcd_panel *panel;
	const u8 *image;
	const struct glcd_linear_ram *ram;
	struct glcd_runs runs[2];
};

static unsigned int banks(const struct glcd_panel *panel)
{
	return panel->config.dual_scan ? 2 : 1;
}

static unsigned int window_rows(const struct glcd_panel *panel)
{
	return panel->config.geometry.height / banks(panel);
}

static unsigned int window_size(const struct glcd_panel *panel)
{
	return panel->config.geometry.size / banks(panel);
}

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

/* Plans for the window moved by @shift rows. Returns the whole cost. */
static u64 plan(struct update *update, int shift)
{
	const struct glcd_panel *panel = update->panel;
	unsigned int stride = panel->config.geometry.stride;
	unsigned int rows = window_rows(panel), size = window_size(panel);
	u64 cost = shift ? update->ram->move_cost : 0;
	struct glcd_run *room = panel->runs;
	const u8 *wanted = update->image;
	unsigned int bank, y;

	for (bank = 0; bank < banks(panel); bank++) {
		struct glcd_runs *runs = &update->runs[bank];

		*runs = (struct glcd_runs){ .run = room };
		for (y = 0; y < rows; y++, wanted += stride) {
			unsigned int row = y + shift;
			const u8 *held = NULL;

			if (panel->held_valid && row < rows)
				held = panel->held + bank * size + row * stride;
			glcd_add_changes(runs, y * stride, held, wanted, stride);
		}
		cost += glcd_plan_runs(runs, &update->ram->costs);
		room += runs->count;
	}

	return cost;
}

/*
 * Hashes the image for the scroll search, given the plan that leaves the window in place.
 * A row in which that plan sends nothing still has the hash from the update before.
 */
static void hash_rows(const struct update *update)
{
	struct glcd_panel *panel = update->panel;
	const struct glcd_geometry *geometry = &panel->config.geometry;
	struct glcd_row_hashes *hashes = &panel->scratch->hashes;
	unsigned int stride = geometry->stride, bank, i, y;

	if (panel->held_valid && !panel->held_hashed)
		for (y = 0; y < geometry->height; y++)
			hashes->wanted[y] = glcd_hash_row(panel->held + y * stride, stride);
	memcpy(hashes->held, hashes->wanted, geometry->height * sizeof(*hashes->held));

	for (bank = 0; bank < banks(panel); bank++) {
		const struct glcd_runs *runs = &update->runs[bank];
		const u8 *image = update->image + bank * window_size(panel);
		u32 *wanted = hashes->wanted + bank * window_rows(panel);

		for (i = 0, y = 0; i < runs->count; i++) {
			if (y * stride < runs->run[i].start)
				y = runs->run[i].start / stride;
			for (; y * stride < runs->run[i].end; y++)
				wanted[y] = glcd_hash_row(image + y * stride, stride);
		}
	}
	panel->held_hashed = true;
}

/*
 * A jump to the far end of the RAM may cost more than redrawing in place, but
 * makes room for many cheap scrolls. It is made once scrolling has saved that
 * difference since the last jump, or would have with room to do so.
 */
static int jump_if_earned(struct update *update, int jump, u64 in_place)
{
	struct glcd_panel *panel = update->panel;

	if (plan(update, jump) > in_place + panel->scroll_credit)
		return 0;

	panel->scroll_credit = 0;

	return jump;
}

/* Returns the rows to move the window by, and leaves the plan for that. */
static int plan_cheapest(struct update *update)
{
	struct glcd_panel *panel = update->panel;
	const struct glcd_linear_ram *ram = update->ram;
	const struct glcd_geometry *geometry = &panel->config.geometry;
	unsigned int rows = window_rows(panel);
	unsigned int last_origin = panel->ram_size / banks(panel) / geometry->stride - rows;
	u64 row_cost = (u64)banks(panel) * geometry->stride * ram->costs.byte;
	u64 in_place = plan(update, 0);
	unsigned int limit = 0;
	u64 scrolled;
	int shift;

	hash_rows(update);
	if (!panel->may_scroll || !panel->held_valid)
		return 0;

	/* Each row that scrolls in must be sent, which bounds the moves that can pay. */
	while (limit < last_origin && limit + 1 < rows &&
	       ram->move_cost + (limit + 1) * row_cost < in_place)
		limit++;
	if (!limit)
		return 0;

	shift = glcd_guess_shift(&panel->scratch->hashes, geometry->height, limit);
	if (!shift)
		return 0;

	scrolled = plan(update, shift);
	if (scrolled < in_place) {
		panel->scroll_credit += in_place - scrolled;
		if (panel->origin + shift <= last_origin)
			return shift;

		shift = jump_if_earned(update, (shift > 0 ? 0 : last_origin) - panel->origin,
				       in_place);
		if (shift)
			return shift;
	}

	plan(update, 0);

	return 0;
}

static void send_window(const struct update *update, unsigned int bank)
{
	struct glcd_panel *panel = update->panel;
	u16 home = glcd_rows_home(panel) + bank * GLCD_LOWER_BANK;
	const u8 *image = update->image + bank * window_size(panel);
	const struct glcd_runs *runs = &update->runs[bank];
	const struct glcd_run *run;

	for (run = runs->run; run < runs->run + runs->count; run++)
		update->ram->write(&panel->bus, home + run->start, image + run->start,
				   run->end - run->start);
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
	struct update update = { .panel = panel, .image = image, .ram = ram };
	int shift = plan_cheapest(&update);
	unsigned int bank;

	panel->origin += shift;
	for (bank = 0; bank < banks(panel); bank++)
		send_window(&update, bank);

	/* Last, so that rows are written before they come into view. */
	if (shift) {
		ram->move(&panel->bus, glcd_rows_home(panel));
		panel->counters.scrolls++;
	}

	memcpy(panel->held, image, size);
}

/**
 * glcd_rows_read() - fetch the RAM that the glass shows
 * @panel: the panel
 * @ram: receives it, as an image
 * @read: the controller's way to read a run
 */
void glcd_rows_read(struct glcd_panel *panel, u8 *ram, glcd_ram_reader *read)
{
	unsigned int size = window_size(panel), bank;

	for (bank = 0; bank < banks(panel); bank++, ram += size)
		read(&panel->bus, glcd_rows_home(panel) + bank * GLCD_LOWER_BANK, ram, size);
}

/*
 * Past its end a RAM either repeats or is not there. A second mark, at its start,
 * replaces the first in the one case, and on the RAM's floating bus in the other.
 */
static bool has_block(struct glcd_panel *panel, u16 offset, glcd_ram_writer *write,
		      glcd_ram_reader *read)
{
	static const u8 mark[] = { 0x5a, 0xc3 }, other[] = { 0xa5, 0x3c };
	u8 found[sizeof(mark)];
	unsigned int bank;

	for (bank = 0; bank < banks(panel); bank++) {
		u16 base = bank * GLCD_LOWER_BANK;

		write(&panel->bus, base + offset, mark, sizeof(mark));
		write(&panel->bus, base, other, sizeof(other));
		read(&panel->bus, base + offset, found, sizeof(found));
		if (memcmp(found, mark, sizeof(mark)))
			return false;
	}

	return true;
}

/**
 * glcd_rows_measure() - find how much RAM there is, up to the size given, if any
 * @panel: the panel, with its window at the start of the RAM and nothing held
 * @write: the controller's way to write a run
 * @read: and to read one
 */
void glcd_rows_measure(struct glcd_panel *panel, glcd_ram_writer *write, glcd_ram_reader *read)
{
	const struct glcd_panel_config *config = &panel->config;
	unsigned int most = config->ram_size ? config->ram_size : GLCD_MAX_RAM_SIZE;
	unsigned int step = banks(panel) * RAM_BLOCK;
	/* The picture needs this much. If even that is missing, reading it back will tell. */
	unsigned int size = (config->geometry.size + step - 1) / step * step;

	while (size < most && has_block(panel, size / banks(panel), write, read))
		size += step;

	panel->ram_size = size < most ? size : most;
}
