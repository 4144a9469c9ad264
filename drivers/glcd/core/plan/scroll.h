/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Guesses from two pictures alone how far their content moved up or down. A
 * guess is only a candidate: the planner prices it before it is used.
 */
#ifndef GLCD_CORE_SCROLL_H
#define GLCD_CORE_SCROLL_H

#include "../image.h"

/**
 * struct glcd_row_hashes - what glcd_guess_shift() works on
 * @held: glcd_hash_row() of each row of the old picture
 * @wanted: and of the new; between updates, of the picture last sent
 * @likely: room to note the moves worth scoring, with no move in the middle
 */
struct glcd_row_hashes {
	u32 held[GLCD_MAX_HEIGHT];
	u32 wanted[GLCD_MAX_HEIGHT];
	bool likely[2 * GLCD_MAX_HEIGHT];
};

u32 glcd_hash_row(const u8 *row, unsigned int size);
int glcd_guess_shift(struct glcd_row_hashes *hashes, unsigned int height, unsigned int limit);

/*
 * For the page layout, where the RAM is a ring of 64 rows. Each further 64 rows of
 * the picture are more columns of the ring, to the right of those above them.
 */
#define GLCD_RING_ROWS 64

/**
 * struct glcd_ring_sample - a column that glcd_guess_ring_origin() looks at
 * @held: what the RAM holds, with its first row in bit 0
 * @wanted: the new picture, likewise
 */
struct glcd_ring_sample {
	u64 held;
	u64 wanted;
};

/* One column in this many is looked at: a few of every character's. */
#define GLCD_SAMPLE_STEP 3

unsigned int glcd_guess_ring_origin(const struct glcd_geometry *geometry, const u8 *held,
				    const u8 *image, unsigned int origin,
				    struct glcd_ring_sample *samples);
void glcd_turn_ring(const struct glcd_geometry *geometry, u8 *ram, const u8 *image,
		    unsigned int origin);

#endif
