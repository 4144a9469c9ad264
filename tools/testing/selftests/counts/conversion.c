// SPDX-License-Identifier: GPL-2.0-only
/* Under -icount, glcd-bench.ko's nanoseconds are instructions. */
#include <math.h>

#include "lib/measure.h"

#define BENCH "/sys/kernel/debug/glcd-bench/"

#define WIDE (sizeof(long) == 8)

/* The most that a part of a frame may cost, in % of the whole frame on the same path. */
#define CELL_GOAL	5
#define LINE_GOAL	25

enum { SIX_DOT = 2 };
static const char *const layouts[] = { "msb", "lsb", "6-dot", "pages" };

/* The first three of auto's scenes are measured in parts too. The others have just the last. */
static const char *const scenes[] = {
	"text", "fills", "photograph", "strips", "noise", "console", "bands",
};

enum { SCENES_IN_PARTS = 3, CONSOLE = 5, BANDS = 6 };

/*
 * Each goal is how many times fewer instructions than the kernel's own conversion: for any
 * frame, for a frame in black and white, and for a page flip that changes one cell.
 */
static const struct method {
	const char *path, *name, *rendering;
	double frame, console, flip;
} methods[] = {
#ifdef __aarch64__
	{ "NEON", "arm64 NEON", "auto", 4, 12, 15 },
	{ "NEON", "arm64 NEON", "threshold", 12 },
	{ "NEON", "arm64 NEON", "ordered", 12 },
	{ "NEON", "arm64 NEON", "adaptive", 8 },
	{ "portable", "arm64 portable", "auto", 0.4, 3, 5 },
	{ "portable", "arm64 portable", "threshold", 3 },
	{ "portable", "arm64 portable", "ordered", 3 },
	{ "portable", "arm64 portable", "adaptive", 1.5 },
#else
	{ "NEON", "ARMv7 NEON", "auto", 2, 4, 8 },
	{ "NEON", "ARMv7 NEON", "threshold", 4 },
	{ "NEON", "ARMv7 NEON", "ordered", 4 },
	{ "NEON", "ARMv7 NEON", "adaptive", 3 },
	/* These hold what has been reached. A register has room for four pixels only. */
	{ "portable", "ARMv6", "auto", 0.35, 1.9, 2.5 },
	{ "portable", "ARMv6", "threshold", 2 },
	{ "portable", "ARMv6", "ordered", 2 },
	{ "portable", "ARMv6", "adaptive", 1.5 },
#endif
};

static char times[32768] = "\n";

static double instructions(const char *name)
{
	const char *key = text("\n%s ", name), *line = strstr(times, key);

	require(line, BENCH "times has no %s", name);
	return atof(line + strlen(key));
}

static double count(const struct method *method, const char *format, int layout, int rotation,
		    int scene, const char *area)
{
	return instructions(text("%s/%s/%s/%s/%d/%s/%s", method->path, format, method->rendering,
				 layouts[layout], rotation, scenes[scene], area));
}

static bool is_auto(const struct method *method)
{
	return !strcmp(method->rendering, "auto");
}

static int first_scene(const struct method *method)
{
	return is_auto(method) ? 0 : BANDS;
}

static void method_row(const char *table, const struct method *method)
{
	figure_row(table, text("%s, %s", method->name, method->rendering));
}

static double dearest_frame(const struct method *method, int rotation, int scene)
{
	double most = 0;

	for (int layout = 0; layout < (int)ARRAY_SIZE(layouts); layout++)
		most = fmax(most, count(method, "XRGB8888", layout, rotation, scene, "frame"));

	return most;
}

static void check_frames(const struct method *method)
{
	const int first = first_scene(method), last = is_auto(method) ? CONSOLE : BANDS;
	const double stock = instructions("stock");
	double turned = 0;

	method_row("conversion", method);
	for (int layout = 0; layout < (int)ARRAY_SIZE(layouts); layout++)
		figure(layouts[layout], count(method, "XRGB8888", layout, 0, first, "frame"));

	method_row("speed-up", method);
	for (int scene = first; scene <= last; scene++)
		figure_at_least(scenes[scene], stock / dearest_frame(method, 0, scene),
				scene == CONSOLE ? method->console : method->frame);
	for (int rotation = 90; rotation < 360; rotation += 90)
		turned = fmax(turned, dearest_frame(method, rotation, first));
	if (is_auto(method))
		figure_at_least("worst rotated", stock / turned, method->frame);
	else
		figure("worst rotated", stock / turned);

	ksft_test_result(goals_met(), "%s, %s: a frame takes %g times fewer instructions\n",
			 method->name, method->rendering, method->frame);
}

static void check_parts(const struct method *method)
{
	const int first = first_scene(method);
	const int end = is_auto(method) ? SCENES_IN_PARTS : BANDS + 1;
	double cell = 0, line = 0, flip = 0;

	for (int scene = first; scene < end; scene++) {
		const double frame = count(method, "XRGB8888", SIX_DOT, 0, scene, "frame");

		cell = fmax(cell, count(method, "XRGB8888", SIX_DOT, 0, scene, "cell") / frame);
		line = fmax(line, count(method, "XRGB8888", SIX_DOT, 0, scene, "line") / frame);
		flip = fmax(flip, count(method, "XRGB8888", SIX_DOT, 0, scene, "flip"));
	}

	method_row("parts", method);
	figure_at_most("cell, % of a frame", 100 * cell, CELL_GOAL);
	figure_at_most("line, % of a frame", 100 * line, LINE_GOAL);
	figure_at_least("flip, times fewer", instructions("stock") / flip,
			is_auto(method) ? method->flip : method->frame);

	ksft_test_result(goals_met(), "%s, %s: cost follows the damaged area\n", method->name,
			 method->rendering);
}

static void note_formats(const struct method *method)
{
	static const char *const formats[] = { "XBGR8888", "RGB565", "R8", "R1" };

	method_row("formats", method);
	for (unsigned int i = 0; i < ARRAY_SIZE(formats); i++)
		figure(formats[i], count(method, formats[i], 0, 0, first_scene(method), "frame"));
}

int main(void)
{
	ksft_print_header();
	ksft_set_plan(2 * ARRAY_SIZE(methods) + 1);

	/* Each read of the file does the work anew, so it is read once. */
	require(file_try_read(BENCH "times", times + 1, sizeof(times) - 2) > 0,
		BENCH "times cannot be read");
	figure_row("conversion", WIDE ? "drm_fb_xrgb8888_to_mono" : "the same, 32-bit");
	figure("lsb", instructions("stock"));

	for (unsigned int i = 0; i < ARRAY_SIZE(methods); i++) {
		check_frames(&methods[i]);
		check_parts(&methods[i]);
		note_formats(&methods[i]);
	}

	ksft_test_result(!file_field(BENCH "comparison", "differing"),
			 "NEON and the portable path give the same bits\n");
	ksft_finished();
}
