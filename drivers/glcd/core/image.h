/* SPDX-License-Identifier: GPL-2.0-only */
/* An image is a picture of the glass in its controller's layout; 1 is a dark dot. */
#ifndef GLCD_CORE_IMAGE_H
#define GLCD_CORE_IMAGE_H

#include "port.h"

#define GLCD_MAX_WIDTH	640
#define GLCD_MAX_HEIGHT	256

/*
 * Which dots the bits of a byte stand for:
 *
 *   ROWS_MSB   7 6 5 4 3 2 1 0       PAGES   0
 *   ROWS_LSB   0 1 2 3 4 5 6 7               1
 *   ROWS_6DOT  5 4 3 2 1 0                   :
 *                                            7
 *
 * Bytes run from left to right, then on in the next row, or the next page of
 * eight rows. Bits that stand for no dot are 0.
 */
enum glcd_layout {
	GLCD_ROWS_MSB,
	GLCD_ROWS_LSB,
	GLCD_ROWS_6DOT,
	GLCD_PAGES,
};

/**
 * struct glcd_geometry - the shape of an image
 * @width: dots across the glass, a multiple of 8
 * @height: dots down the glass, a multiple of 8
 * @layout: how dots are packed
 * @stride: bytes in a row, or in a page
 * @size: bytes in the image
 */
struct glcd_geometry {
	unsigned int width;
	unsigned int height;
	enum glcd_layout layout;
	unsigned int stride;
	unsigned int size;
};

struct glcd_geometry glcd_geometry_of(unsigned int width, unsigned int height,
				      enum glcd_layout layout);
bool glcd_image_dot(const struct glcd_geometry *geometry, const u8 *image,
		    unsigned int x, unsigned int y);

#endif
