/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The auto rendering as Documentation/development/auto.md defines it, a dot and a cell
 * at a time. It shares nothing with the driver. It is plain C, for the tests on the
 * host and in the guest alike.
 */
#ifndef AUTO_REFERENCE_H
#define AUTO_REFERENCE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

struct auto_pixel {
	int luma, darkest, lightest;
	bool coloured;
};

struct auto_cell {
	bool blank, edged, plain, slope, across;
	bool picture, dithered;
	int weight;
	/* Each of these is 0 if the cell has no such background. */
	int flat, fill, darkness;
};

struct auto_limits {
	int dark_ink, fill_top, light_ink, thick_ink, colour_edge;
};

struct auto_screen {
	int width, height, columns, rows;
	struct auto_pixel *pixels;
	struct auto_cell *cells;
};

static inline int auto_min(int a, int b)
{
	return a < b ? a : b;
}

static inline int auto_max(int a, int b)
{
	return a > b ? a : b;
}

/* Bayer's matrix: the bits of x ^ y and of y, interleaved and reversed. */
static inline int ordered_cut(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 2;
}

/* Beyond the border, the outermost pixels repeat. */
static inline struct auto_pixel *auto_pixel_at(const struct auto_screen *screen, int x, int y)
{
	x = auto_max(0, auto_min(x, screen->width - 1));
	y = auto_max(0, auto_min(y, screen->height - 1));
	return &screen->pixels[y * screen->width + x];
}

/* So do the cells, which changes no answer about the cells that are near another. */
static inline struct auto_cell *auto_cell_at(const struct auto_screen *screen, int x, int y)
{
	x = auto_max(0, auto_min(x, screen->columns - 1));
	y = auto_max(0, auto_min(y, screen->rows - 1));
	return &screen->cells[y * screen->columns + x];
}

/* The @i-th of the nine cells round and at @x, @y. */
static inline struct auto_cell *auto_near(const struct auto_screen *screen, int x, int y, int i)
{
	return auto_cell_at(screen, x + i % 3 - 1, y + i / 3 - 1);
}

static inline int auto_range(const struct auto_pixel *pixel)
{
	return pixel->lightest - pixel->darkest;
}

static inline void auto_read(const struct auto_screen *screen, const uint32_t *colours)
{
	const int count = screen->width * screen->height;

	for (int i = 0; i < count; i++) {
		const int red = colours[i] >> 16 & 255, green = colours[i] >> 8 & 255;
		const int blue = colours[i] & 255, yellow = (red + green) / 2;
		struct auto_pixel *pixel = &screen->pixels[i];

		pixel->luma = (green + (red + (blue + yellow) / 2) / 2) / 2;
		pixel->coloured = pixel->luma >= 40 &&
				  (abs(red - green) >= 40 || abs(blue - yellow) >= 40);
	}
	for (int i = 0; i < count; i++) {
		const int x = i % screen->width, y = i / screen->width;
		struct auto_pixel *pixel = &screen->pixels[i];

		pixel->darkest = 255;
		for (int j = 0; j < 9; j++) {
			const int luma = auto_pixel_at(screen, x + j % 3 - 1, y + j / 3 - 1)->luma;

			pixel->darkest = auto_min(pixel->darkest, luma);
			pixel->lightest = auto_max(pixel->lightest, luma);
		}
	}
}

static inline void auto_find_texture(const struct auto_screen *screen, int x, int y)
{
	struct auto_cell *cell = auto_cell_at(screen, x, y);
	int least = 255, greatest = 0;
	bool same_rows = true, regular;

	for (int i = 0; i < 16; i++) {
		const int column = 4 * x + i % 4, row = 4 * y + i / 4;
		const struct auto_pixel *pixel = auto_pixel_at(screen, column, row);

		least = auto_min(least, auto_range(pixel));
		if (row % 2 == 0)
			continue;
		greatest = auto_max(greatest, auto_range(pixel));
		cell->across |= pixel->luma != auto_pixel_at(screen, 4 * x, row)->luma;
		same_rows &= pixel->luma == auto_pixel_at(screen, column, 4 * y + 1)->luma;
	}

	regular = least == greatest || same_rows;
	cell->blank = greatest == 0;
	cell->edged = greatest >= 16;
	cell->plain = least == 0 || (cell->edged && regular);
	cell->slope = !cell->blank && !cell->edged && (greatest < 4 || (least && !regular));
}

static inline int auto_weight(const struct auto_screen *screen, int x, int y)
{
	const struct auto_cell *cell = auto_cell_at(screen, x, y);
	bool near_slope = false, near_grain = false;

	for (int i = 0; i < 9; i++) {
		const struct auto_cell *near = auto_near(screen, x, y, i);

		near_slope |= near->slope;
		near_grain |= near->slope && near->across;
	}
	if (cell->plain && !near_slope)
		return 0;
	if (cell->blank && auto_cell_at(screen, x + 1, y)->blank &&
	    auto_cell_at(screen, x, y + 1)->blank)
		return 0;

	return cell->across || near_grain ? 3 : !cell->edged;
}

/* Marks the pictures in the strip of five columns of cells from @left on. */
static inline void auto_find_pictures(const struct auto_screen *screen, int left)
{
	int top = 0, sum = 0;

	for (int y = 0; y <= screen->rows; y++) {
		int weight = y < screen->rows ? 3 : 0;

		for (int x = left; x < left + 5; x++)
			weight = auto_min(weight, auto_cell_at(screen, x, y)->weight);
		sum += weight;
		if (weight)
			continue;
		for (int i = 0; sum >= 15 && i < 5 * (y - top); i++)
			auto_cell_at(screen, left + i % 5, top + i / 5)->picture = true;
		top = y + 1;
		sum = 0;
	}
}

/* Decides whether a cell is dithered, and returns its vote, which is positive for dark. */
static inline int auto_settle(const struct auto_screen *screen, int x, int y, int threshold)
{
	const struct auto_pixel *pixel = auto_pixel_at(screen, 4 * x + 3, 4 * y + 3);
	struct auto_cell *cell = auto_cell_at(screen, x, y);
	int pictures = 0, edges = 0;

	for (int i = 0; i < 9; i++) {
		pictures += auto_near(screen, x, y, i)->picture;
		edges += auto_near(screen, x, y, i)->edged;
	}
	cell->dithered = cell->plain ? pictures == 9 : cell->picture;

	if (!cell->blank || !edges || pictures)
		return 0;
	if (pixel->coloured)
		return pixel->luma >= 168 ? 1 : -1;
	return pixel->luma < threshold ? 8 : -8;
}

static inline void auto_find_backgrounds(const struct auto_screen *screen, int x, int y)
{
	struct auto_cell *cell = auto_cell_at(screen, x, y);
	bool flat_row = false, flat_half = false;
	int luma = 0;

	for (int row = 4 * y + 1; row < 4 * y + 4; row += 2) {
		const struct auto_pixel *last = NULL;
		int flat = 0, flat_above = 0;

		for (int column = 4 * x; column < 4 * x + 4; column++) {
			flat_above += auto_range(auto_pixel_at(screen, column, row - 1)) < 12;
			if (auto_range(auto_pixel_at(screen, column, row)) < 12) {
				last = auto_pixel_at(screen, column, row);
				flat++;
			}
		}
		flat_row |= flat == 4;
		flat_half |= flat + flat_above == 8;
		if (last)
			luma = auto_max(luma, last->luma);
		if (last && last->coloured)
			cell->fill = auto_max(cell->fill, last->luma);
	}

	cell->flat = auto_max(luma, flat_row);
	cell->darkness = (cell->fill ? flat_row : flat_half) ? 255 - luma : 0;
}

static inline struct auto_limits auto_limits_at(const struct auto_screen *screen, int x, int y,
						int threshold, bool dark_page)
{
	struct auto_limits limits = { 0, 0, 255, 0, 12 };
	int flat = 0, fill = 0, darkest = 255, own_fill = 0, own_darkest = 255;
	bool fill_in_row[3] = { false, false, false }, flat_in_own_row = false, in_fill;

	for (int i = 0; i < 15; i++) {
		const int row = y + i / 5 - 1;
		const struct auto_cell *cell = auto_cell_at(screen, x + i % 5 - 2, row);

		if (row < 0 || row >= screen->rows)
			continue;
		flat = auto_max(flat, cell->flat);
		fill = auto_max(fill, cell->fill);
		darkest = auto_min(darkest, 255 - cell->darkness);
		fill_in_row[i / 5] |= cell->fill > 0;
		if (row != y)
			continue;
		flat_in_own_row |= cell->flat > 0;
		own_fill = auto_max(own_fill, cell->fill);
		own_darkest = auto_min(own_darkest, 255 - cell->darkness);
	}
	if (flat > fill && flat >= threshold && own_darkest + 8 >= own_fill)
		limits.colour_edge = 80;
	if (fill)
		darkest = auto_min(darkest, fill);
	in_fill = own_fill || (fill_in_row[0] && fill_in_row[2]) || (fill && !flat_in_own_row);

	limits.dark_ink = darkest - 8;
	if (in_fill)
		limits.fill_top = auto_min(fill + (flat > fill ? 8 : 56), 255);
	if (dark_page && !fill && darkest >= threshold)
		limits.light_ink = flat + 8;
	if (in_fill && flat == fill)
		limits.thick_ink = darkest - 48;

	return limits;
}

static inline bool auto_is_dark(const struct auto_pixel *pixel, const struct auto_limits *limits,
				int threshold)
{
	const bool darker_side = pixel->luma < (pixel->darkest + pixel->lightest) / 2;

	if (auto_range(pixel) < (pixel->coloured ? limits->colour_edge : 20))
		return (pixel->coloured || pixel->luma < threshold) &&
		       pixel->luma >= limits->thick_ink;
	if (pixel->darkest < limits->dark_ink)
		return darker_side != (pixel->lightest < limits->fill_top);
	return darker_side != (pixel->lightest > limits->light_ink);
}

static inline void auto_invert(struct auto_pixel *pixel)
{
	const int darkest = 255 - pixel->lightest;

	pixel->luma = 255 - pixel->luma;
	pixel->lightest = 255 - pixel->darkest;
	pixel->darkest = darkest;
}

static inline void auto_draw_cell(const struct auto_screen *screen, int x, int y, int threshold,
				  bool dark_page, uint8_t *dark)
{
	const struct auto_limits limits = auto_limits_at(screen, x, y, threshold, dark_page);

	for (int i = 0; i < 16; i++) {
		const int column = 4 * x + i % 4, row = 4 * y + i / 4;
		const struct auto_pixel *pixel = auto_pixel_at(screen, column, row);
		const int cut = auto_max(9, auto_min(ordered_cut(column, row), 247));
		uint8_t *dot = &dark[row * screen->width + column];

		if (auto_cell_at(screen, x, y)->dithered)
			*dot = (dark_page ? 255 - pixel->luma : pixel->luma) < cut;
		else
			*dot = auto_is_dark(pixel, &limits, threshold) != dark_page;
	}
}

/* From @colours, which are 0xRRGGBB, sets each byte of @dark to 1 or 0. Both go row by row. */
static inline void auto_render(int width, int height, const uint32_t *colours, int threshold,
			       uint8_t *dark)
{
	const int columns = width / 4, rows = height / 4, cells = columns * rows;
	const struct auto_screen screen = {
		width, height, columns, rows,
		(struct auto_pixel *)calloc(cells, 16 * sizeof(struct auto_pixel)),
		(struct auto_cell *)calloc(cells, sizeof(struct auto_cell)),
	};
	int votes = 0;

	if (!screen.pixels || !screen.cells)
		abort();

	auto_read(&screen, colours);
	for (int i = 0; i < cells; i++)
		auto_find_texture(&screen, i % columns, i / columns);
	for (int i = 0; i < cells; i++)
		screen.cells[i].weight = auto_weight(&screen, i % columns, i / columns);
	for (int left = 0; left + 5 <= columns; left++)
		auto_find_pictures(&screen, left);
	for (int i = 0; i < cells; i++)
		votes += auto_settle(&screen, i % columns, i / columns, threshold);

	if (votes > 0) {
		threshold = 256 - threshold;
		for (int i = 0; i < 16 * cells; i++)
			auto_invert(&screen.pixels[i]);
	}
	for (int i = 0; i < cells; i++)
		auto_find_backgrounds(&screen, i % columns, i / columns);
	for (int i = 0; i < cells; i++)
		auto_draw_cell(&screen, i % columns, i / columns, threshold, votes > 0, dark);

	free(screen.pixels);
	free(screen.cells);
}

#endif
