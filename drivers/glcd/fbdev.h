/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_FBDEV_H
#define GLCD_FBDEV_H

#include <linux/fb.h>

#include "console.h"

struct drm_fb_helper;
struct drm_fb_helper_funcs;
struct drm_fb_helper_surface_size;
struct glcd;

/**
 * struct glcd_fbdev - what we add to the kernel's fbdev emulation
 * @info: its device, or NULL; goes when ours is unbound
 * @starter: the task that is setting the emulation up, or NULL
 * @stock_funcs: its helper's own functions, on kernels whose probe is among them
 * @stock_ops: its own operations, some of which we wrap
 * @console: how fbcon's colours are drawn
 * @holds: while not 0, the pixels do not suit the settings, and the plane leaves
 *	the glass as it is; under &glcd.lock
 * @drawn: someone has written to, mapped or printed on the framebuffer; set under
 *	&glcd.lock or the console lock, and so steady under both
 */
struct glcd_fbdev {
	struct fb_info *info;
	struct task_struct *starter;
	const struct drm_fb_helper_funcs *stock_funcs;
	const struct fb_ops *stock_ops;
	struct glcd_console console;
	unsigned int holds;
	bool drawn;
};

void glcd_fbdev_init(struct glcd *glcd);
void glcd_fbdev_before_probe(struct glcd *glcd);
int glcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void glcd_fbdev_hold(struct glcd *glcd);
int glcd_fbdev_restyle(struct glcd *glcd);

#endif
