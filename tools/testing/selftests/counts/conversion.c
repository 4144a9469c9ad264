// SPDX-License-Identifier: GPL-2.0-only
/* Under -icount, glcd-bench.ko's nanoseconds are instructions. */
#include "lib/measure.h"

#define BENCH "/sys/kernel/debug/glcd-bench/"

static const char *const layouts[] = { "msb", "lsb", "6-dot", "pages" };

/* The goal is how many times fewer instructions than the kernel's own conversion. */
static const struct method {
	const char *path, *rendering;
	double goal;
} methods[] = {
	{ "NEON", "threshold", 12 },
	{ "NEON", "ordered", 12 },
	{ "NEON", "adaptive", 8 },
	{ "portable", "threshold", 3 },
	{ "portable", "ordered", 3 },
	{ "portable", "adaptive", 1.5 },
};

static char times[32768] = "\n";

static double instructions(const char *name)
{
	const char *key = text("\n%s ", name), *line = strstr(times, key);

	require(line, BENCH "times has no %s", name);
	return atof(line + strlen(key));
}

static double count(const struct method *method, const char *format, int layout, int rotation,
		    const char *area)
{
	return instructions(text("%s/%s/%s/%s/%d/%s", method->path, format, method->rendering,
				 layouts[layout], rotation, area));
}

static double frame(const struct method *method, int layout)
{
	return count(method, "XRGB8888", layout, 0, "frame");
}

static void method_row(const char *table, const struct method *method)
{
	figure_row(table, text("%s, %s", method->path, method->rendering));
}

static double greater(double a, double b)
{
	return a > b ? a : b;
}

static void check_frames(const struct method *method)
{
	double most_turned = 0;

	for (int layout = 0; layout < (int)ARRAY_SIZE(layouts); layout++) {
		method_row("conversion", method);
		figure(layouts[layout], frame(method, layout));
		method_row("speed-up", method);
		figure_at_least(layouts[layout], instructions("stock") / frame(method, layout),
				method->goal);

		for (int rotation = 90; rotation < 360; rotation += 90)
			most_turned = greater(most_turned,
					      count(method, "XRGB8888", layout, rotation, "frame"));
	}
	figure("worst rotated", instructions("stock") / most_turned);

	ksft_test_result(goals_met(), "%s, %s: a frame takes %g times fewer instructions\n",
			 method->path, method->rendering, method->goal);
}

/* In the layout where it is dearest. */
static double percent_of_portable_frame(const struct method *method, const char *area)
{
	const struct method portable = { "portable", method->rendering, 0 };
	double most = 0;

	for (int layout = 0; layout < (int)ARRAY_SIZE(layouts); layout++)
		most = greater(most, count(method, "XRGB8888", layout, 0, area) /
				     frame(&portable, layout));

	return 100 * most;
}

static void check_cell(const struct method *method)
{
	method_row("cell", method);
	figure_at_most("on a tile", percent_of_portable_frame(method, "cell"), 2);
	figure_at_most("across four", percent_of_portable_frame(method, "straddling-cell"), 2);

	ksft_test_result(goals_met(), "%s, %s: cost follows the damaged area\n", method->path,
			 method->rendering);
}

static void note_formats(const struct method *method)
{
	static const char *const formats[] = { "XBGR8888", "RGB565", "R8", "R1" };

	method_row("formats", method);
	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++)
		figure(formats[i], count(method, formats[i], 0, 0, "frame"));
}

int main(void)
{
	ksft_print_header();
	ksft_set_plan(1 + 2 * ARRAY_SIZE(methods));

	/* Each read of the file does the work anew, so it is read once. */
	require(file_try_read(BENCH "times", times + 1, sizeof(times) - 2) > 0,
		BENCH "times cannot be read");
	figure_row("conversion", "drm_fb_xrgb8888_to_mono");
	figure("lsb", instructions("stock"));

	for (unsigned int i = 0; i < ARRAY_SIZE(methods); i++) {
		check_frames(&methods[i]);
		check_cell(&methods[i]);
		note_formats(&methods[i]);
	}

	ksft_test_result(!file_field(BENCH "comparison", "differing"),
			 "NEON and the portable path give the same bits\n");
	ksft_finished();
}
