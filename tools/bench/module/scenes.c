// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frames with the make-up of real ones. What auto costs depends on whether a frame is black
 * and white, and on where its pictures are. What adaptive costs depends on its flat tiles.
 */
#include "scenes.h"

#define GREY(level)	((level) * 0x010101U)

const char *const bench_scene_names[BENCH_BANDS] = {
	[BENCH_TEXT] = "text",
	[BENCH_FILLS] = "fills",
	[BENCH_PHOTOGRAPH] = "photograph",
	[BENCH_STRIPS] = "strips",
	[BENCH_NOISE] = "noise",
	[BENCH_CONSOLE] = "console",
};

static u32 colour_at(enum bench_scene scene, unsigned int x, unsigned int y, u32 noise)
{
	const bool in_letter = x % 8 < 6 && x % 56 < 48 && y % 16 >= 3 && y % 16 < 13 &&
			       noise % 2;
	const u32 photograph = ((x * x + y * y) / 512 << 16 | (x + y) / 2 << 8 | y) +
			       GREY(noise % 8);

	switch (scene) {
	case BENCH_TEXT:
		/* Anti-aliased red letters on a light page. */
		return in_letter ? 0xc00000 | (noise >> 24) * 0x0101 : GREY(240);
	case BENCH_FILLS:
		/* Grey letters on a dark page, with every other line selected. */
		return in_letter ? GREY(noise >> 24) : y / 16 % 2 ? 0x3584e4 : GREY(48);
	case BENCH_PHOTOGRAPH:
		return photograph;
	case BENCH_STRIPS:
		/* The narrowest pictures, so that the most vectors are both dithered and not. */
		return (x + 20) % 32 < 24 ? photograph : GREY(240);
	case BENCH_CONSOLE:
		return GREY(in_letter ? 0 : 255);
	case BENCH_BANDS:
		return y / 8 % 2 ? 0x00aa00 : noise;
	default:
		return noise;
	}
}

/* Fills a square of XRGB8888 pixels. The @second of two frames differs in every pixel. */
void bench_draw(u32 *pixels, unsigned int side, enum bench_scene scene, bool second,
		struct rnd_state *random)
{
	const u32 change = !second ? 0 : scene == BENCH_CONSOLE ? GREY(255) : GREY(2);
	unsigned int i;

	for (i = 0; i < side * side; i++)
		pixels[i] = change ^
			    colour_at(scene, i % side, i / side, prandom_u32_state(random));
}
