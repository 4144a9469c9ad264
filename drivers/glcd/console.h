/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_CONSOLE_H
#define GLCD_CONSOLE_H

#include <linux/fb.h>

#include "core/settings.h"

struct drm_device;

#define GLCD_CONSOLE_COLOUR_COUNT 16

/* How fbcon's colours reach the framebuffer. */
enum glcd_console_pixels {
	GLCD_PIXELS_UNDECIDED,
	GLCD_PIXELS_COLOURED,
	GLCD_PIXELS_WHITE_ON_BLACK,
	GLCD_PIXELS_BLACK_ON_WHITE,
};

/**
 * struct glcd_console - draws fbcon's cells in black and white; under the console lock
 * @pixels: what plain text is drawn as
 * @sideways: fbcon has turned the terminal by a quarter, as far as its drawing shows
 * @palette: the framebuffer's pseudo palette: fbcon's colours, then black and white
 * @mask: room for a bit for each pixel on show, to add marks in
 * @mask_size: in bytes
 */
struct glcd_console {
	enum glcd_console_pixels pixels;
	bool sideways;
	u32 palette[GLCD_CONSOLE_COLOUR_COUNT + 2];
	u8 *mask;
	size_t mask_size;
};

int glcd_console_init(struct glcd_console *console, struct drm_device *drm, unsigned int width,
		      unsigned int height);
void glcd_console_attach(struct glcd_console *console, struct fb_info *info);
void glcd_console_restyle(struct glcd_console *console, struct fb_info *info,
			  enum glcd_console_style style, bool invert);
void glcd_console_imageblit(struct glcd_console *console, const struct fb_ops *ops,
			    struct fb_info *info, const struct fb_image *image);
void glcd_console_fillrect(struct glcd_console *console, const struct fb_ops *ops,
			   struct fb_info *info, const struct fb_fillrect *rect);

#endif
