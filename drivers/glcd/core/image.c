// SPDX-License-Identifier: GPL-2.0-only
#include "image.h"

/**
 * glcd_geometry_of() - work out an image's stride and size
 * @width: dots across
 * @height: dots down
 * @layout: how dots are packed
 *
 * Return: the geometry.
 */
struct glcd_geometry glcd_geometry_of(unsigned int width, unsigned int height,
				      enum glcd_layout layout)
{
	struct glcd_geometry geometry = { .width = width, .height = height, .layout = layout };

	if (layout == GLCD_PAGES) {
		geometry.stride = width;
		geometry.size = width * (height / 8);
	} else {
		geometry.stride = layout == GLCD_ROWS_6DOT ? (width + 5) / 6 : width / 8;
		geometry.size = geometry.stride * height;
	}

	return geometry;
}

/**
 * glcd_image_dot() - look up one dot; for screenshots, not for the hot path
 * @geometry: the image's shape
 * @image: the image
 * @x: column on the glass
 * @y: row on the glass
 *
 * Return: true if the dot is dark.
 */
bool glcd_image_dot(const struct glcd_geometry *geometry, const u8 *image,
		    unsigned int x, unsigned int y)
{
	switch (geometry->layout) {
	case GLCD_ROWS_MSB:
		return image[y * geometry->stride + x / 8] & BIT(7 - x % 8);
	case GLCD_ROWS_LSB:
		return image[y * geometry->stride + x / 8] & BIT(x % 8);
	case GLCD_ROWS_6DOT:
		return image[y * geometry->stride + x / 6] & BIT(5 - x % 6);
	default:
		return image[y / 8 * geometry->stride + x] & BIT(y % 8);
	}
}
