// SPDX-License-Identifier: GPL-2.0-only
#include "scroll.h"

/* Rows are hashed in strips, so that a scroll bar or a clock spoils only its own. */
#define STRIPS		4

/* Rows that scroll in go as one run, for about the price of two scattered strips each. */
#define NEW_ROW_WEIGHT	2

/* A move is scored only if it explains one of about this many of the changed rows. */
#define PROBE_ROWS	12

#define RING_PAGES	(GLCD_RING_ROWS / 8)

static unsigned int nonzero_bytes(u32 word)
{
	u32 tops = (((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) & 0x80808080;

	return (tops >> 7) * 0x01010101 >> 24;
}

/**
 * glcd_hash_row() - hash a row of a picture in a row layout
 * @row: its bytes
 * @size: how many
 *
 * Return: a byte for each quarter of the row.
 */
u32 glcd_hash_row(const u8 *row, unsigned int size)
{
	unsigned int strip, x = 0;
	u32 strips = 0;

	for (strip = 1; strip <= STRIPS; strip++) {
		unsigned int end = size * strip / STRIPS;
		u32 hash = 0;

		for (; x < end; x++)
			hash = (hash + row[x]) * 0x9e3779b1;
		strips = strips << 8 | hash >> 24;
	}

	return strips;
}

/* Adds the strips that differ to @score, giving up once it reaches @bound. */
static unsigned int score_rows(const u32 *a, const u32 *b, unsigned int rows, unsigned int score,
			       unsigned int bound)
{
	while (rows-- && score < bound)
		score += nonzero_bytes(*a++ ^ *b++);

	return score;
}

/* Notes each move that brings half of a changed row, for a few spread over all of them. */
static void find_candidates(struct glcd_row_hashes *hashes, unsigned int height, unsigned int limit)
{
	unsigned int changed = 0, seen = 0, spacing, y, from;

	for (y = 0; y < height; y++)
		changed += hashes->held[y] != hashes->wanted[y];
	/* Odd, or every probe might be the blank row between two lines of text. */
	spacing = changed / PROBE_ROWS | 1;

	memset(hashes->likely, 0, sizeof(hashes->likely));
	for (y = 0; y < height; y++) {
		if (hashes->held[y] == hashes->wanted[y] || seen++ % spacing)
			continue;
		for (from = y > limit ? y - limit : 0; from <= y + limit && from < height; from++)
			if (nonzero_bytes(hashes->held[from] ^ hashes->wanted[y]) <= STRIPS / 2)
				hashes->likely[GLCD_MAX_HEIGHT + from - y] = true;
	}
}

/**
 * glcd_guess_shift() - guess how far a picture in a row layout has moved
 * @hashes: of the old picture and the new
 * @height: the rows in each
 * @limit: the furthest move worth finding, in rows; less than the height
 *
 * Return: rows moved up, or down if negative; 0 if no move explains much.
 */
int glcd_guess_shift(struct glcd_row_hashes *hashes, unsigned int height, unsigned int limit)
{
	int guess = 0, shift;
	unsigned int best;

	find_candidates(hashes, height, limit);
	best = score_rows(hashes->held, hashes->wanted, height, 0, ~0U);

	/* 1, -1, 2, -2 and so on: of moves that are as good, the shortest wins. */
	for (shift = 1; shift <= (int)limit; shift = shift > 0 ? -shift : 1 - shift) {
		unsigned int up = shift > 0 ? shift : 0, down = up - shift;
		unsigned int score;

		if (!hashes->likely[GLCD_MAX_HEIGHT + shift])
			continue;

		score = score_rows(hashes->held + up, hashes->wanted + down, height - up - down,
				   (up + down) * NEW_ROW_WEIGHT, best);
		if (score < best) {
			best = score;
			guess = shift;
		}
	}

	return guess;
}

/* A column of the ring as one word, with its top row in bit 0. */
static u64 load_column(const u8 *top, unsigned int width)
{
	unsigned int page;
	u64 column = 0;

	for (page = 0; page < RING_PAGES; page++)
		column |= (u64)top[page * width] << page * 8;

	return column;
}

static unsigned int ring_columns(const struct glcd_geometry *geometry)
{
	return geometry->size / RING_PAGES;
}

/* The part of a picture that column @x of the ring shows. */
static u64 picture_column(const u8 *image, unsigned int width, unsigned int x)
{
	for (; x >= width; x -= width)
		image += RING_PAGES * width;

	return load_column(image + x, width);
}

static u64 turn_column(u64 column, unsigned int rows)
{
	return column << rows | column >> (-rows % GLCD_RING_ROWS);
}

/* Counts the sampled bytes that change at a start line, giving up once that reaches @bound. */
static unsigned int score_line(const struct glcd_ring_sample *sample, unsigned int count,
			       unsigned int line, unsigned int bound)
{
	unsigned int score = 0;

	for (; count-- && score < bound; sample++) {
		u64 changed = sample->held ^ turn_column(sample->wanted, line);

		score += nonzero_bytes(changed) + nonzero_bytes(changed >> 32);
	}

	return score;
}

/**
 * glcd_guess_ring_origin() - find the start line at which the fewest bytes change
 * @geometry: the shape of the picture
 * @held: what the RAM holds
 * @image: the new picture
 * @origin: the present start line, which is kept unless another saves an eighth
 * @samples: room for one in %GLCD_SAMPLE_STEP of the ring's columns, rounded up
 *
 * Return: the start line.
 */
unsigned int glcd_guess_ring_origin(const struct glcd_geometry *geometry, const u8 *held,
				    const u8 *image, unsigned int origin,
				    struct glcd_ring_sample *samples)
{
	unsigned int width = ring_columns(geometry);
	unsigned int best = origin, count = 0, bound, x, line;

	for (x = 0; x < width; x += GLCD_SAMPLE_STEP) {
		u64 wanted = picture_column(image, geometry->width, x);

		/* A plain column is the same at every start line, and has no say. */
		if (!wanted || !~wanted)
			continue;
		samples[count].held = load_column(held + x, width);
		samples[count++].wanted = wanted;
	}

	bound = score_line(samples, count, origin, ~0U);
	if (!bound)
		return origin;
	bound = bound * 7 / 8 + 1;

	for (line = 0; line < GLCD_RING_ROWS; line++) {
		unsigned int score = score_line(samples, count, line, bound);

		if (score < bound) {
			bound = score;
			best = line;
		}
	}

	return best;
}

/* Fills a page of the RAM from the @rows last rows of @above, and the first rows of @below. */
static void join_pages(u8 *ram, const u8 *above, const u8 *below, unsigned int width,
		       unsigned int rows)
{
	unsigned int x;

	if (!rows) {
		memcpy(ram, below, width);
		return;
	}

	for (x = 0; x < width; x++)
		ram[x] = (below[x] << 8 | above[x]) >> (8 - rows);
}

/**
 * glcd_turn_ring() - work out what the RAM must hold to show a picture
 * @geometry: the shape of the picture
 * @ram: receives the result
 * @image: the picture
 * @origin: the start line: the RAM row at the top of the glass
 */
void glcd_turn_ring(const struct glcd_geometry *geometry, u8 *ram, const u8 *image,
		    unsigned int origin)
{
	unsigned int columns = ring_columns(geometry), width = geometry->width;
	unsigned int x, page;

	for (x = 0; x < columns; x += width, image += RING_PAGES * width) {
		for (page = 0; page < RING_PAGES; page++) {
			unsigned int below = (page - origin / 8) % RING_PAGES;
			unsigned int above = (below - 1) % RING_PAGES;

			join_pages(ram + page * columns + x, image + above * width,
				   image + below * width, width, origin % 8);
		}
	}
}
