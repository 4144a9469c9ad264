// SPDX-License-Identifier: GPL-2.0-only
/*
 * record PANEL-NUMBER NAME SECONDS: watches a panel while something else draws.
 * Leaves each picture that the glass showed in /out/NAME.MODULE.pbm, one after
 * another, and what the driver spent on them in /out/NAME.MODULE.json.
 */
#include <sched.h>

#include "selftest.h"

/* Looks in one recording: several a frame, yet too few to be a load. */
#define LOOKS 500

static const char *const waits[] = { "byte_wait_ns", "command_wait_ns", "pulse_ns" };

struct sample {
	unsigned long long writes, bus_time, required_time;
	ssize_t size;
	char picture[4096];
};

/*
 * The driver adds to its count at the end of a transfer, the model as it goes.
 * So the bus is at rest, and the glass whole, while the two agree.
 */
static bool take(const struct panel *panel, struct sample *sample)
{
	sample->writes = panel_statistic(panel, "bus_writes");
	sample->bus_time = panel_statistic(panel, "bus_time_ns");
	sample->required_time = panel_statistic(panel, "required_wait_ns");
	sample->size = file_try_read(sim_path(panel, "glass"), sample->picture,
				     sizeof(sample->picture));
	require(sample->size > 0 && sample->size < (ssize_t)sizeof(sample->picture),
		"the glass cannot be read, or is too large");

	return sample->writes == sim_counter(panel, "write_cycles");
}

static FILE *create(const struct panel *panel, const char *name, const char *extension)
{
	const char *path = text("/out/%s.%s.%s", name, panel_get(panel, "module"), extension);
	FILE *file = fopen(path, "w");

	require(file, "%s: %m", path);
	return file;
}

int main(int argc, char **argv)
{
	/* Ahead of the clients, so as not to miss the short rests between frames. */
	const struct sched_param priority = { .sched_priority = 1 };
	struct sample first, last, next;
	unsigned int pause_ms;
	struct panel panel;
	FILE *file;

	require(argc == 4, "usage: record PANEL-NUMBER NAME SECONDS");
	require(!sched_setscheduler(0, SCHED_FIFO, &priority), "SCHED_FIFO: %m");
	panel = panel_find(atoi(argv[1]));
	pause_ms = 1000 * atoi(argv[3]) / LOOKS;
	file = create(&panel, argv[2], "pbm");

	for (uint64_t start = now_ns(); !take(&panel, &first); sleep_ms(pause_ms))
		require(ms_since(start) < PATIENCE_MS, "the bus never rests");
	fwrite(first.picture, first.size, 1, file);
	last = first;

	for (int look = 0; look < LOOKS; look++) {
		sleep_ms(pause_ms);
		if (panel_statistic(&panel, "bus_writes") == last.writes || !take(&panel, &next))
			continue;
		fwrite(next.picture, next.size, 1, file);
		last = next;
	}
	require(!ferror(file) && !fclose(file), "writing the pictures: %m");
	require(last.writes != first.writes, "nothing was drawn");
	expect_clean(&panel);

	file = create(&panel, argv[2], "json");
	fprintf(file, "{\"controller\": \"%s\"", panel_get(&panel, "controller"));
	for (unsigned int i = 0; i < ARRAY_SIZE(waits); i++)
		fprintf(file, ", \"%s\": %s", waits[i], panel_get(&panel, waits[i]));
	fprintf(file, ", \"writes\": %llu", last.writes - first.writes);
	fprintf(file, ", \"bus_ns\": %llu", last.bus_time - first.bus_time);
	fprintf(file, ", \"required_ns\": %llu}\n",
		last.required_time - first.required_time);
	require(!fclose(file), "writing the totals: %m");

	return 0;
}
