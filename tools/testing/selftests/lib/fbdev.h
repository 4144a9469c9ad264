/* SPDX-License-Identifier: GPL-2.0-only */
/* A client of a panel's framebuffer device. */
#ifndef SELFTEST_FBDEV_H
#define SELFTEST_FBDEV_H

#include <stddef.h>

#include "panel.h"
#include "surface.h"

/**
 * struct fbdev - an open /dev/fbN
 * @fd: its descriptor
 * @surface: a private copy of the visible pixels, to draw on and compare with
 * @map: the device's memory
 * @size: of @map
 */
struct fbdev {
	int fd;
	struct surface surface;
	uint8_t *map;
	size_t size;
};

struct fbdev fbdev_open(const struct panel *panel);
void fbdev_close(struct fbdev *fbdev);

/* These send part of the surface, by write() or through the mapping. */
void fbdev_write(const struct fbdev *fbdev, struct drm_mode_rect area);
void fbdev_store(const struct fbdev *fbdev, struct drm_mode_rect area);

#endif
