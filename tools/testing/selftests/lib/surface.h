/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing on pixels, be they a dumb buffer's or the framebuffer device's. */
#ifndef SELFTEST_SURFACE_H
#define SELFTEST_SURFACE_H

#include <stdint.h>

#include <drm.h>
#include <drm_fourcc.h>

#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1 fourcc_code('R', '1', ' ', ' ')
#endif

#define BLACK	0x000000
#define WHITE	0xffffff

struct surface {
	uint8_t *pixels;
	unsigned int width, height, pitch;
	uint32_t format;
};

unsigned int format_bits(uint32_t format);

struct drm_mode_rect rect(int x, int y, int width, int height);
/* Not empty, and inside. */
struct drm_mode_rect random_rect(unsigned int width, unsigned int height);
struct drm_mode_rect surface_rect(const struct surface *surface);

/* Colours are 0xRRGGBB; bits 24 to 31 go into a 32-bit pixel's fourth byte. */
void surface_set(const struct surface *surface, unsigned int x, unsigned int y, uint32_t colour);
uint32_t surface_get(const struct surface *surface, unsigned int x, unsigned int y);

void draw_solid(const struct surface *surface, struct drm_mode_rect area, uint32_t colour);
/* Black and white, which every rendering shows alike. */
void draw_noise(const struct surface *surface, struct drm_mode_rect area);
/* Any colour and alpha, with flat, faint and busy patches. */
void draw_colours(const struct surface *surface, struct drm_mode_rect area);
/* Moves the rows up, or down if negative, and fills what is uncovered with noise. */
void draw_scrolled(const struct surface *surface, int rows);

#endif
