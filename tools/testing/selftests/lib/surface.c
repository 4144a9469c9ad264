// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "surface.h"
#include "system.h"

unsigned int format_bits(uint32_t format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return 1;
	case DRM_FORMAT_R8:
		return 8;
	case DRM_FORMAT_RGB565:
		return 16;
	default:
		return 32;
	}
}

struct drm_mode_rect rect(int x, int y, int width, int height)
{
	return (struct drm_mode_rect){ x, y, x + width, y + height };
}

struct drm_mode_rect random_rect(unsigned int width, unsigned int height)
{
	unsigned int x = random_below(width), y = random_below(height);
	unsigned int across = 1 + random_below(width - x);
	unsigned int down = 1 + random_below(height - y);

	return rect(x, y, across, down);
}

struct drm_mode_rect surface_rect(const struct surface *surface)
{
	return rect(0, 0, surface->width, surface->height);
}

static uint8_t *pixel_at(const struct surface *surface, unsigned int x, unsigned int y)
{
	return surface->pixels + (size_t)y * surface->pitch + x * format_bits(surface->format) / 8;
}

void surface_set(const struct surface *surface, unsigned int x, unsigned int y, uint32_t colour)
{
	uint8_t red = colour >> 16, green = colour >> 8, blue = colour;
	uint8_t *pixel = pixel_at(surface, x, y);

	switch (surface->format) {
	case DRM_FORMAT_R1:
		*pixel = (*pixel & ~(0x80 >> x % 8)) | (green & 0x80) >> x % 8;
		break;
	case DRM_FORMAT_R8:
		*pixel = green;
		break;
	case DRM_FORMAT_RGB565:
		pixel[0] = green >> 2 << 5 | blue >> 3;
		pixel[1] = (red & 0xf8) | green >> 5;
		break;
	default:
		pixel[0] = surface->format == DRM_FORMAT_XBGR8888 ? red : blue;
		pixel[1] = green;
		pixel[2] = surface->format == DRM_FORMAT_XBGR8888 ? blue : red;
		pixel[3] = colour >> 24;
	}
}

/* Makes eight bits of fewer, by repeating them. */
static uint32_t widen(unsigned int value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

uint32_t surface_get(const struct surface *surface, unsigned int x, unsigned int y)
{
	const uint8_t *pixel = pixel_at(surface, x, y);

	switch (surface->format) {
	case DRM_FORMAT_R1:
		return *pixel & 0x80 >> x % 8 ? WHITE : BLACK;
	case DRM_FORMAT_R8:
		return *pixel * 0x010101;
	case DRM_FORMAT_RGB565:
		return widen(pixel[1] >> 3, 5) << 16 |
		       widen((pixel[1] & 7) << 3 | pixel[0] >> 5, 6) << 8 | widen(pixel[0] & 31, 5);
	case DRM_FORMAT_XBGR8888:
		return pixel[0] << 16 | pixel[1] << 8 | pixel[2];
	default:
		return pixel[2] << 16 | pixel[1] << 8 | pixel[0];
	}
}

void draw_solid(const struct surface *surface, struct drm_mode_rect area, uint32_t colour)
{
	for (int y = area.y1; y < area.y2; y++)
		for (int x = area.x1; x < area.x2; x++)
			surface_set(surface, x, y, colour);
}

void draw_noise(const struct surface *surface, struct drm_mode_rect area)
{
	uint32_t bits = 0;

	for (int y = area.y1; y < area.y2; y++) {
		for (int x = area.x1; x < area.x2; x++, bits >>= 1) {
			if (!((x - area.x1) % 16))
				bits = random_below(1 << 16);
			surface_set(surface, x, y, bits & 1 ? WHITE : BLACK);
		}
	}
}

static void draw_patch(const struct surface *surface, struct drm_mode_rect area)
{
	static const uint32_t spreads[] = { 0, 0x0f0f0f, 0x1f1f1f, 0xffffffff };
	uint32_t spread = spreads[random_below(ARRAY_SIZE(spreads))];
	uint32_t base = random_below(UINT32_MAX);

	for (int y = area.y1; y < area.y2; y++)
		for (int x = area.x1; x < area.x2; x++)
			surface_set(surface, x, y, base ^ (random_below(UINT32_MAX) & spread));
}

void draw_colours(const struct surface *surface, struct drm_mode_rect area)
{
	/* Some of the renderer's 8x8 tiles lie inside a patch, and some across two. */
	const int size = 20;

	for (int y = area.y1; y < area.y2; y += size)
		for (int x = area.x1; x < area.x2; x += size)
			draw_patch(surface, rect(x, y, area.x2 - x < size ? area.x2 - x : size,
						 area.y2 - y < size ? area.y2 - y : size));
}

void draw_scrolled(const struct surface *surface, int rows)
{
	unsigned int fresh = abs(rows), kept = surface->height - fresh;

	memmove(pixel_at(surface, 0, rows > 0 ? 0 : fresh),
		pixel_at(surface, 0, rows > 0 ? fresh : 0), (size_t)kept * surface->pitch);
	draw_noise(surface, rect(0, rows > 0 ? kept : 0, surface->width, fresh));
}
