/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_BENCH_SCENES_H
#define GLCD_BENCH_SCENES_H

#include <linux/prandom.h>

enum bench_scene {
	BENCH_TEXT,
	BENCH_FILLS,
	BENCH_PHOTOGRAPH,
	BENCH_STRIPS,
	BENCH_NOISE,
	BENCH_CONSOLE,
	BENCH_BANDS,
};

extern const char *const bench_scene_names[BENCH_BANDS];

void bench_draw(u32 *pixels, unsigned int side, enum bench_scene scene, bool second,
		struct rnd_state *random);

#endif
