// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fbdev.h"
#include "system.h"

struct fbdev fbdev_open(const struct panel *panel)
{
	struct fb_var_screeninfo variable;
	struct fb_fix_screeninfo fixed;
	int number = panel_fb(panel);
	struct fbdev fbdev;
	size_t visible;

	require(number >= 0, "%s has no framebuffer device", panel->name);
	fbdev.fd = file_open(text("/dev/fb%d", number), O_RDWR);
	require(!ioctl(fbdev.fd, FBIOGET_VSCREENINFO, &variable) &&
		!ioctl(fbdev.fd, FBIOGET_FSCREENINFO, &fixed), "fb%d: %m", number);
	require(variable.bits_per_pixel == 16 || variable.bits_per_pixel == 32,
		"fb%d has %u bits a pixel", number, variable.bits_per_pixel);

	visible = (size_t)fixed.line_length * variable.yres;
	fbdev.surface = (struct surface){
		.pixels = zalloc(visible),
		.width = variable.xres,
		.height = variable.yres,
		.pitch = fixed.line_length,
		.format = variable.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
	};
	require(pread(fbdev.fd, fbdev.surface.pixels, visible, 0) == (ssize_t)visible,
		"reading fb%d: %m", number);

	fbdev.size = fixed.smem_len;
	fbdev.map = mmap(NULL, fbdev.size, PROT_READ | PROT_WRITE, MAP_SHARED, fbdev.fd, 0);
	require(fbdev.map != MAP_FAILED, "mmap of fb%d: %m", number);
	return fbdev;
}

void fbdev_close(struct fbdev *fbdev)
{
	munmap(fbdev->map, fbdev->size);
	close(fbdev->fd);
	free(fbdev->surface.pixels);
	*fbdev = (struct fbdev){ .fd = -1 };
}

static size_t offset_of(const struct surface *surface, unsigned int x, unsigned int y)
{
	return (size_t)y * surface->pitch + x * format_bits(surface->format) / 8;
}

void fbdev_write(const struct fbdev *fbdev, struct drm_mode_rect area)
{
	/* One call, from the first pixel to the last: what lies between is unchanged. */
	size_t start = offset_of(&fbdev->surface, area.x1, area.y1);
	ssize_t size = offset_of(&fbdev->surface, area.x2, area.y2 - 1) - start;

	require(pwrite(fbdev->fd, fbdev->surface.pixels + start, size, start) == size,
		"writing to the framebuffer device: %m");
}

void fbdev_store(const struct fbdev *fbdev, struct drm_mode_rect area)
{
	for (int y = area.y1; y < area.y2; y++) {
		size_t start = offset_of(&fbdev->surface, area.x1, y);

		memcpy(fbdev->map + start, fbdev->surface.pixels + start,
		       offset_of(&fbdev->surface, area.x2, y) - start);
	}
}
