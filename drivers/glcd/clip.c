// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps fbcon's drawing inside the framebuffer. The kernel's drawing functions check
 * no bounds, and report as damage whatever they were given.
 *
 * fbcon sizes a terminal to fit, unless the font is larger than the whole picture.
 * The terminal then keeps the size that it had, perhaps on another display. With
 * fbcon's rotation, its cells can also lie above and to the left of the picture.
 * Their coordinates are unsigned, and have wrapped round.
 */
#include <linux/fb.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "clip.h"

/* Sets @inside to the part of a rectangle that is in the framebuffer. Returns false for none. */
static bool clip(const struct fb_info *info, struct drm_rect *inside, int x, int y, int width,
		 int height)
{
	const struct drm_fb_helper *helper = info->par;
	struct drm_rect whole;

	drm_rect_init(&whole, 0, 0, helper->fb->width, helper->fb->height);
	drm_rect_init(inside, x, y, width, height);

	return drm_rect_intersect(inside, &whole);
}

/* Draws @row, which is one pixel high, from the pixel after the first @skip of its data. */
static void blit_row(const struct fb_ops *ops, struct fb_info *info, struct fb_image row,
		     unsigned int skip)
{
	unsigned int shift = row.depth == 1 ? skip % 8 : 0;

	row.data += row.depth == 1 ? skip / 8 : skip;

	/* An image starts with a whole byte, so the rest of a cut byte is drawn by itself. */
	if (shift) {
		const char bits = (u8)row.data[0] << shift;
		struct fb_image start = row;

		start.width = min(row.width, 8 - shift);
		start.data = &bits;
		ops->fb_imageblit(info, &start);

		row.dx += start.width;
		row.width -= start.width;
		row.data++;
	}

	if (row.width)
		ops->fb_imageblit(info, &row);
}

void glcd_clip_imageblit(const struct fb_ops *ops, struct fb_info *info,
			 const struct fb_image *image)
{
	/* Letters have a bit for each pixel, and the boot logo has a byte. */
	unsigned int pitch = image->depth == 1 ? DIV_ROUND_UP(image->width, 8) : image->width;
	struct fb_image part = *image;
	struct drm_rect inside;

	if (!clip(info, &inside, image->dx, image->dy, image->width, image->height))
		return;

	part.dx = inside.x1;
	part.dy = inside.y1;
	part.width = drm_rect_width(&inside);
	part.height = drm_rect_height(&inside);
	part.data += (part.dy - image->dy) * pitch;

	if (part.width == image->width) {
		ops->fb_imageblit(info, &part);
		return;
	}

	/* An image's pitch follows from its width, so a narrower one is drawn a row at a time. */
	for (part.height = 1; part.dy < inside.y2; part.dy++, part.data += pitch)
		blit_row(ops, info, part, part.dx - image->dx);
}

void glcd_clip_fillrect(const struct fb_ops *ops, struct fb_info *info,
			const struct fb_fillrect *rect)
{
	struct fb_fillrect part = *rect;
	struct drm_rect inside;

	if (!clip(info, &inside, rect->dx, rect->dy, rect->width, rect->height))
		return;

	part.dx = inside.x1;
	part.dy = inside.y1;
	part.width = drm_rect_width(&inside);
	part.height = drm_rect_height(&inside);
	ops->fb_fillrect(info, &part);
}

void glcd_clip_copyarea(const struct fb_ops *ops, struct fb_info *info,
			const struct fb_copyarea *area)
{
	int right = area->dx - area->sx, down = area->dy - area->sy;
	struct drm_rect from, to;
	struct fb_copyarea part;

	if (!clip(info, &from, area->sx, area->sy, area->width, area->height) ||
	    !clip(info, &to, from.x1 + right, from.y1 + down, drm_rect_width(&from),
		  drm_rect_height(&from)))
		return;

	part.sx = to.x1 - right;
	part.sy = to.y1 - down;
	part.dx = to.x1;
	part.dy = to.y1;
	part.width = drm_rect_width(&to);
	part.height = drm_rect_height(&to);
	ops->fb_copyarea(info, &part);
}
