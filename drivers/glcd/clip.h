/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_CLIP_H
#define GLCD_CLIP_H

#include <linux/fb.h>

/* Each passes the part that is inside the framebuffer, if any, to the same operation of @ops. */
void glcd_clip_imageblit(const struct fb_ops *ops, struct fb_info *info,
			 const struct fb_image *image);
void glcd_clip_fillrect(const struct fb_ops *ops, struct fb_info *info,
			const struct fb_fillrect *rect);
void glcd_clip_copyarea(const struct fb_ops *ops, struct fb_info *info,
			const struct fb_copyarea *area);

#endif
