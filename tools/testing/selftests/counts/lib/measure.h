/* SPDX-License-Identifier: GPL-2.0-only */
/* What drawing costs. Bus and pin counts are the model's, times the driver's. */
#ifndef COUNTS_MEASURE_H
#define COUNTS_MEASURE_H

#include "figures.h"
#include "selftest.h"

/* Times are in nanoseconds, and mean something only under -icount. */
struct cost {
	double writes, reads;
	double pin_writes, pin_reads, array_calls;
	double bus_time, required_time;
};

/* The running totals, and what has been added to them. */
struct cost cost_now(const struct panel *panel);
struct cost cost_since(const struct panel *panel, struct cost before);

/* How long the machine's one CPU has run any task for, by the scheduler's account. */
double machine_time(void);

/* Panels that are still starting would share the CPU with the one that is timed. */
void await_all_panels(void);

/* Begins a row of figures named after the panel's module. */
void panel_row(const char *table, const struct panel *panel);

/* Commits the whole buffer, so that it is for the driver to find what has changed. */
struct cost cost_of_commit(const struct client *client);

/* These draw black and white noise, and check that it reaches the glass. */
struct cost cost_of_noise(const struct client *client, struct drm_mode_rect area);
struct cost cost_of_frame(const struct client *client);
/* The mean of 64 scrolls by 8 rows, each drawn as a whole new frame. */
double writes_to_scroll(const struct client *client, bool up);

/*
 * Flips noise at the mode's rate. Returns the percentage of the machine's time
 * that this takes. Fails unless the last frame arrives with no word to the driver.
 */
double video_load(const struct client *client, double *frames_a_second);

/* The longest that a real-time task wakes late during a frame of noise, in microseconds. */
double wake_up_delay(const struct client *client);

#endif
