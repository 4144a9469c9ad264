/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Guesses from two pictures alone how far their content moved up or down. A
 * guess is only a candidate: the planner prices it before it is used.
 */
#ifndef GLCD_CORE_SCROLL_H
#define GLCD_CORE_SCROLL_H

#include "image.h"

/**
 * struct glcd_row_hashes - room for glcd_guess_shift()
 * @held: a hash of each quarter of each row, of the old picture
 * @wanted: and of the new
 * @likely: the moves worth scoring, with no move in the middle
 */
struct glcd_row_hashes {
	u32 held[GLCD_MAX_HEIGHT];
	u32 wanted[GLCD_MAX_HEIGHT];
	bool likely[2 * GLCD_MAX_HEIGHT];
};

int glcd_guess_shift(const struct glcd_geometry *geometry, const u8 *held, const u8 *wanted,
		     unsigned int limit, struct glcd_row_hashes *hashes);

/* For the page layout with 64 rows, where the RAM is a ring. */
#define GLCD_RING_ROWS 64

unsigned int glcd_guess_ring_origin(unsigned int width, const u8 *held, const u8 *image,
				    unsigned int origin);
void glcd_turn_ring(unsigned int width, u8 *ram, const u8 *image, unsigned int origin);

#endif
