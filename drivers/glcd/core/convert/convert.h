/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns a framebuffer's pixels into an image in the controller's layout. */
#ifndef GLCD_CORE_CONVERT_H
#define GLCD_CORE_CONVERT_H

#include "../image.h"
#include "../settings.h"

/* BT.601 in 256ths. They add up to 256, so that a grey's luma is its value. */
#define GLCD_LUMA_RED		77
#define GLCD_LUMA_GREEN		150
#define GLCD_LUMA_BLUE		29

static inline u8 glcd_luma(u8 red, u8 green, u8 blue)
{
	return (GLCD_LUMA_RED * red + GLCD_LUMA_GREEN * green + GLCD_LUMA_BLUE * blue) >> 8;
}

/* Laid out as the DRM formats of the same names. In R1, 1 is white. */
enum glcd_format {
	GLCD_XRGB8888,
	GLCD_XBGR8888,
	GLCD_RGB565,
	GLCD_R8,
	GLCD_R1,
};

/**
 * struct glcd_source - the pixels to show
 * @pixels: the framebuffer's first byte; need not be aligned
 * @pitch: bytes from one row to the next
 * @format: what a pixel is
 * @x: the first column shown
 * @y: the first row shown
 */
struct glcd_source {
	const void *pixels;
	unsigned int pitch;
	enum glcd_format format;
	unsigned int x;
	unsigned int y;
};

/**
 * struct glcd_style - how pixels become dots
 * @rendering: the method
 * @threshold: a luma below this is dark, where the method has no better cut
 * @invert: swap dark and clear
 * @rotation: degrees by which the picture is turned clockwise on the glass;
 *	at 90 and 270 the picture is as wide as the glass is high
 */
struct glcd_style {
	enum glcd_rendering rendering;
	u8 threshold;
	bool invert;
	unsigned int rotation;
};

/* Part of the picture, counted from its first pixel shown; x2 and y2 lie outside. */
struct glcd_rect {
	unsigned int x1, y1, x2, y2;
};

size_t glcd_convert_memory(const struct glcd_geometry *geometry);
void glcd_convert_forget(void *memory);
void glcd_convert(const struct glcd_geometry *geometry, u8 *image, void *memory,
		  const struct glcd_source *source, const struct glcd_style *style,
		  const struct glcd_rect *damage);
void glcd_convert_portable(const struct glcd_geometry *geometry, u8 *image, void *memory,
			   const struct glcd_source *source, const struct glcd_style *style,
			   const struct glcd_rect *damage);

#endif
