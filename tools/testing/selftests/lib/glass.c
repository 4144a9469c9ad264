// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "glass.h"
#include "system.h"
#include "testing/unit/auto_reference.h"

#define TILE		8
#define FLAT_SPREAD	16

struct dots *dots_clear(unsigned int width, unsigned int height)
{
	struct dots *dots = zalloc(sizeof(*dots) + (size_t)width * height);

	dots->width = width;
	dots->height = height;
	return dots;
}

struct dots *dots_from_pbm(const char *path)
{
	FILE *file = fopen(path, "re");
	unsigned int width, height;
	struct dots *dots;
	int byte = 0;

	require(file, "%s: %m", path);
	require(fscanf(file, "P4 %u %u", &width, &height) == 2 && getc(file) == '\n',
		"%s is not a binary PBM", path);
	dots = dots_clear(width, height);
	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			if (!(x % 8))
				byte = getc_unlocked(file);
			dots->dark[y * width + x] = byte >> (7 - x % 8) & 1;
		}
	}
	require(byte != EOF && getc(file) == EOF, "%s has the wrong length", path);
	fclose(file);
	return dots;
}

unsigned int dots_differing(const struct dots *a, const struct dots *b)
{
	unsigned int count = 0;

	require(a->width == b->width && a->height == b->height, "%ux%u dots against %ux%u",
		a->width, a->height, b->width, b->height);
	for (unsigned int i = 0; i < a->width * a->height; i++)
		count += a->dark[i] != b->dark[i];
	return count;
}

static int luma_of(uint32_t colour)
{
	return (77 * (colour >> 16) + 150 * (colour >> 8 & 255) + 29 * (colour & 255)) >> 8;
}

/* @tile points to the tile's top left pixel, in rows of @width. */
static int adaptive_cut(const uint32_t *tile, int width, int threshold)
{
	int low = 255, high = 0, lift = (int)(*tile >> 8 & 255) - luma_of(*tile);

	for (int i = 0; i < TILE * TILE; i++) {
		int luma = luma_of(tile[i / TILE * width + i % TILE]);

		low = luma < low ? luma : low;
		high = luma > high ? luma : high;
	}
	if (high - low >= FLAT_SPREAD)
		return (low + high + 1) / 2;
	if (lift <= 0)
		return threshold;
	return threshold > lift ? threshold - lift : 1;
}

static unsigned int glass_index(const struct panel *panel, unsigned int x, unsigned int y)
{
	unsigned int width = panel->width, height = panel->height;

	switch (panel->rotation) {
	case 90:
		return x * width + width - 1 - y;
	case 180:
		return (height - 1 - y) * width + width - 1 - x;
	case 270:
		return (height - 1 - x) * width + y;
	default:
		return y * width + x;
	}
}

struct dots *dots_render(const struct panel *panel, const struct surface *surface,
			 unsigned int x, unsigned int y)
{
	const int width = panel->rotation % 180 ? panel->height : panel->width;
	const int height = panel->width * panel->height / width, count = width * height;
	bool automatic = !strcmp(panel_get(panel, "rendering"), "auto");
	bool adaptive = !strcmp(panel_get(panel, "rendering"), "adaptive");
	bool ordered = !strcmp(panel_get(panel, "rendering"), "ordered");
	struct dots *dots = dots_clear(panel->width, panel->height);
	int threshold = panel_number(panel, "threshold");
	bool invert = panel_number(panel, "invert"), greys = false;
	uint32_t *colours = zalloc(count * sizeof(*colours));
	uint8_t *dark = zalloc(count);

	for (int i = 0; i < count; i++) {
		colours[i] = surface_get(surface, x + i % width, y + i / width);
		greys |= colours[i] && colours[i] != 0xffffff;
	}
	for (int i = 0, cut = threshold; i < count; i++) {
		const int column = i % width, row = i / width;

		if (ordered)
			cut = ordered_cut(column, row);
		else if (adaptive && column % TILE == 0)
			cut = adaptive_cut(&colours[i - row % TILE * width], width, threshold);
		dark[i] = luma_of(colours[i]) < cut;
	}
	/* Black and white must come out exact, which is also much quicker to work out. */
	if (automatic && greys)
		auto_render(width, height, colours, threshold, dark);

	for (int i = 0; i < count; i++)
		dots->dark[glass_index(panel, i % width, i / width)] = dark[i] != invert;
	free(colours);
	free(dark);
	return dots;
}

struct dots *glass_read(const struct panel *panel)
{
	return dots_from_pbm(sim_path(panel, "glass"));
}

bool glass_shows(const struct panel *panel, const struct dots *wanted)
{
	struct dots *glass = glass_read(panel);
	bool same = !dots_differing(glass, wanted);

	free(glass);
	return same;
}

static void compare(const struct panel *panel, const struct dots *wanted)
{
	struct dots *glass = glass_read(panel);
	unsigned int wrong = dots_differing(glass, wanted), width = glass->width;
	unsigned int first = 0, last = width * glass->height - 1;

	if (!wrong) {
		free(glass);
		return;
	}
	while (glass->dark[first] == wanted->dark[first])
		first++;
	while (glass->dark[last] == wanted->dark[last])
		last--;
	ksft_print_msg("%s: %u dots are wrong, from %u,%u to %u,%u\n", panel->name, wrong,
		       first % width, first / width, last % width, last / width);

	/* Tells a fault on the bus from one before it. */
	fail("the glass is %s, with %u violations; the driver's picture has %u wrong dots",
	     sim_state(panel, "lit") ? "lit" : "not lit",
	     (unsigned int)sim_violations(panel, "total"),
	     dots_differing(dots_from_pbm(panel_path(panel, "picture")), wanted));
}

void expect_dots(const struct panel *panel, const struct dots *wanted)
{
	panel_flush(panel);
	compare(panel, wanted);
}

void expect_shown_from(const struct panel *panel, const struct surface *surface,
		       unsigned int x, unsigned int y)
{
	struct dots *wanted = dots_render(panel, surface, x, y);

	expect_dots(panel, wanted);
	free(wanted);
}

void expect_shown(const struct panel *panel, const struct surface *surface)
{
	expect_shown_from(panel, surface, 0, 0);
}

void expect_blank(const struct panel *panel)
{
	struct dots *wanted = dots_clear(panel->width, panel->height);

	expect_dots(panel, wanted);
	free(wanted);
}

void await_shown(const struct panel *panel, const struct surface *surface, unsigned int ms)
{
	uint64_t start = now_ns();
	struct dots *wanted = dots_render(panel, surface, 0, 0);

	while (!glass_shows(panel, wanted)) {
		unsigned int waited = ms_since(start), nap = 20 + waited / 4;

		if (waited >= ms) {
			ksft_print_msg("after %u ms:\n", ms);
			compare(panel, wanted);
			break;
		}
		sleep_ms(nap < ms - waited ? nap : ms - waited);
	}
	free(wanted);
}
