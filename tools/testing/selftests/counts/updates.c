// SPDX-License-Identifier: GPL-2.0-only
/*
 * The instructions that an update takes, from the ioctl until the worker is idle.
 * Under -icount, a nanosecond of CPU time is one instruction.
 */
#include <math.h>

#include "lib/measure.h"
#include "lib/trace.h"

#define CELL		8
#define OVERHEAD_TRIES	30
/* Longer than any frame, and than the rest that the load limit adds after it. */
#define SETTLE_MS	80

/**
 * enum part - where the instructions go
 * @COMMIT: the driver's update of the plane, which is mostly the conversion
 * @PLANNING: the worker's job, before the first strobe and after the last
 * @KERNEL: all that is in no other part: the system call, the DRM core, mapping the
 *	buffer, the workqueues and the scheduler
 * @BUS: the worker's CPU time from the first strobe to the last: spinning through
 *	waits, going to sleep in longer ones, gpiolib, the model and the driver's bus cycles
 * @TOTAL: those four. Interrupts that come while the CPU is idle are in none of them
 * @WRITES: not instructions, but the bus writes that explain @BUS
 * @PARTS: how many there are
 */
enum part { COMMIT, PLANNING, KERNEL, BUS, TOTAL, WRITES, PARTS };

static const char *const part_names[PARTS] = {
	"glcd, commit", "glcd, planning", "kernel", "bus", "total", "writes",
};

/**
 * struct update - a kind of update
 * @name: of its row in the report
 * @width: of what is drawn, or 0 for the whole screen's
 * @height: likewise
 * @draws: something is drawn. If not, the worker must be left asleep
 * @flips: it is shown by a page flip, which damages everything, instead of by DIRTYFB
 * @goals: the most instructions for each part, in their order, or 0 for no goal. The
 *	kernel's part has one only where it is tried often enough to be sure of a quiet try.
 *	The bus's goals are in writes.c and timing.c
 */
static const struct update {
	const char *name;
	unsigned int width, height;
	bool draws, flips;
	double goals[PARTS];
} updates[] = {
	{ "cell", CELL, CELL, true, false, { 20000, 120000, 40000 } },
	{ "line", 0, CELL, true, false, { 50000, 140000 } },
	{ "frame", 0, 0, true, false, { 200000, 300000 } },
	{ "flip, one cell", CELL, CELL, true, true, { 60000, 120000, 60000 } },
	{ "flip, no change", 0, 0, false, true, { 50000 } },
};

/* A client with a second buffer, which holds the same picture between updates. */
struct screen {
	struct client client;
	struct buffer back;
	double overhead;
};

/*
 * Like dense anti-aliased text in dark red on pale blue, so that most bytes change. The gaps
 * between its lines keep auto from taking it for a photograph, which would cost less.
 */
static void draw_text(const struct surface *surface, struct drm_mode_rect area)
{
	static const uint32_t colours[] = { 0xd0e0f8, 0xd0e0f8, 0xb0a0b0, 0x804050, 0x601010 };

	for (int y = area.y1; y < area.y2; y++)
		for (int x = area.x1; x < area.x2; x++)
			surface_set(surface, x, y,
				    colours[y % 16 < 4 ? 0 : random_below(ARRAY_SIZE(colours))]);
}

static void copy_area(const struct surface *to, const struct surface *from,
		      struct drm_mode_rect area)
{
	for (int y = area.y1; y < area.y2; y++)
		for (int x = area.x1; x < area.x2; x++)
			surface_set(to, x, y, surface_get(from, x, y));
}

/* A timer tick falls into a try now and then, so the middle one of three counts. */
static double median(double a, double b, double c)
{
	return fmax(fmin(a, b), fmin(fmax(a, b), c));
}

/* What the measuring itself adds to the machine's time, when no other task runs meanwhile. */
static double measure_overhead(void)
{
	double least = INFINITY;

	for (int i = 0; i < OVERHEAD_TRIES; i++) {
		double before = machine_time();

		sleep_ms(SETTLE_MS);
		least = fmin(least, machine_time() - before);
	}

	return least;
}

static void swap_buffers(struct screen *screen)
{
	const struct kms *kms = &screen->client.kms;
	struct buffer front = screen->back;

	require(!drmModePageFlip(kms->fd, kms->crtc, front.fb, 0, NULL), "page flip: %m");
	screen->back = screen->client.buffer;
	screen->client.buffer = front;
}

/* The worker is not asked whether it has finished, as asking would give it more to do. */
static void try_update(struct screen *screen, const struct update *update,
		       struct drm_mode_rect area, double parts[PARTS])
{
	const struct client *client = &screen->client;
	const struct panel *panel = client->panel;
	double job = panel_statistic(panel, "bus_time_ns");
	double worker = panel_statistic(panel, "cpu_time_ns");
	uint64_t frames = panel_statistic(panel, "frames");
	double ran, strobing;

	if (update->draws)
		draw_text(&client->buffer.surface, area);
	copy_area(&screen->back.surface, &client->buffer.surface, area);
	expect_clean(panel);
	sim_act(panel, "clear");

	ran = machine_time();
	if (update->flips)
		swap_buffers(screen);
	else
		kms_dirty(&client->kms, &client->buffer, area);
	sleep_ms(SETTLE_MS);
	ran = machine_time() - ran - screen->overhead;

	job = panel_statistic(panel, "bus_time_ns") - job;
	worker = panel_statistic(panel, "cpu_time_ns") - worker;
	strobing = sim_counter(panel, "last_cycle_ns") - sim_counter(panel, "first_cycle_ns");
	parts[WRITES] = sim_counter(panel, "write_cycles");
	require(panel_statistic(panel, "frames") == frames + 1, "%s: not counted as one frame",
		update->name);
	if (update->draws)
		require(job && parts[WRITES], "%s: not sent in %d ms", update->name, SETTLE_MS);
	else
		require(!job, "%s: the worker ran, for %g instructions", update->name, job);

	parts[COMMIT] = trace_function_time();
	parts[PLANNING] = job - strobing;
	parts[BUS] = worker - parts[PLANNING];
	parts[KERNEL] = ran - worker - parts[COMMIT];
	parts[TOTAL] = worker + parts[COMMIT];
}

/*
 * Raises each part of @worst to what the update costs in @area. The kernel's part is
 * the same everywhere, but also takes in whatever else the machine happens to run.
 * So the least of all its tries counts, and is left for the caller to add to the total.
 */
static void measure_at(struct screen *screen, const struct update *update,
		       struct drm_mode_rect area, double worst[PARTS])
{
	double tries[3][PARTS];

	for (unsigned int i = 0; i < ARRAY_SIZE(tries); i++) {
		try_update(screen, update, area, tries[i]);
		worst[KERNEL] = fmin(worst[KERNEL], tries[i][KERNEL]);
	}

	for (int part = 0; part < PARTS; part++)
		if (part != KERNEL)
			worst[part] = fmax(worst[part],
					   median(tries[0][part], tries[1][part], tries[2][part]));
}

/*
 * Positions are half a cell off the grid of bytes and tiles, where a cell touches
 * the most of both. Every one is tried, or only the first, the middle and the last.
 */
static bool is_tried(unsigned int at, unsigned int size, unsigned int limit, bool everywhere)
{
	unsigned int index = at / CELL, last = (limit - size) / CELL - 1;

	return everywhere || size == limit || !index || index == last / 2 || index == last;
}

static void measure_update(struct screen *screen, const struct update *update, bool everywhere)
{
	const struct kms *kms = &screen->client.kms;
	unsigned int width = update->width ?: kms->width, height = update->height ?: kms->height;
	double worst[PARTS] = { [KERNEL] = INFINITY };

	for (unsigned int y = update->height / 2; y + height <= kms->height; y += CELL)
		for (unsigned int x = update->width / 2; x + width <= kms->width; x += CELL)
			if (is_tried(x, width, kms->width, everywhere) &&
			    is_tried(y, height, kms->height, everywhere))
				measure_at(screen, update, rect(x, y, width, height), worst);
	worst[TOTAL] += worst[KERNEL];

	figure_row("updates",
		   text("%s, %s", panel_get(screen->client.panel, "module"), update->name));
	for (int part = 0; part < PARTS; part++) {
		if (update->goals[part])
			figure_at_most(part_names[part], worst[part], update->goals[part]);
		else
			figure(part_names[part], worst[part]);
	}
}

static void measure_updates(const struct panel *panel, bool everywhere)
{
	struct screen screen = { .client = client_open(panel) };
	const struct client *client = &screen.client;
	struct drm_mode_rect all = surface_rect(&client->buffer.surface);

	screen.back = buffer_create(&client->kms, DRM_FORMAT_XRGB8888, all.x2, all.y2);
	draw_text(&client->buffer.surface, all);
	copy_area(&screen.back.surface, &client->buffer.surface, all);
	kms_show(&client->kms, &client->buffer);
	screen.overhead = measure_overhead();
	trace_function_time();

	for (unsigned int i = 0; i < ARRAY_SIZE(updates); i++)
		measure_update(&screen, &updates[i], everywhere);

	client_expect(client);
	expect_goals();
}

static void at_nine_places(const struct panel *panel)
{
	measure_updates(panel, false);
}

static void at_every_place(const struct panel *panel)
{
	measure_updates(panel, true);
}

static const struct test_case cases[] = {
	{ "an update is cheap in the corners, at the edges and in the middle", at_nine_places },
	{ "an update is cheap everywhere on the screen", at_every_place },
};

int main(int argc, char **argv)
{
	await_all_panels();
	trace_time_function("glcd_plane_atomic_update");
	return RUN_CASES(argc, argv, cases);
}
