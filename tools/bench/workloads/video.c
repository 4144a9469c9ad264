// SPDX-License-Identifier: GPL-2.0-only
/* video PANEL-NUMBER: flips a grey film at the panel's rate until it is killed. */
#include "selftest.h"

/* From 0 up to 255 and down again, every 510 steps. */
static int wave(int step)
{
	return abs(step % 510 - 255);
}

/* A shaded ball that crosses slowly drifting bands. */
static void draw(const struct surface *surface, int frame)
{
	int radius = surface->height / 3;
	int ball_x = wave(9 * frame) * surface->width / 255;
	int ball_y = wave(14 * frame + 90) * surface->height / 255;

	for (int y = 0; y < (int)surface->height; y++) {
		for (int x = 0; x < (int)surface->width; x++) {
			int distance = (x - ball_x) * (x - ball_x) + (y - ball_y) * (y - ball_y);
			int grey = 32 + wave(2 * x + y + 3 * frame) / 2;

			if (distance < radius * radius)
				grey = 255 - 160 * distance / (radius * radius);
			((uint32_t *)(surface->pixels + y * surface->pitch))[x] = grey * 0x010101;
		}
	}
}

int main(int argc, char **argv)
{
	struct buffer buffers[2];
	struct panel panel;
	struct kms kms;

	require(argc == 2, "usage: video PANEL-NUMBER");
	panel = panel_find(atoi(argv[1]));
	kms = kms_open(&panel);
	for (int i = 0; i < 2; i++)
		buffers[i] = buffer_create(&kms, DRM_FORMAT_XRGB8888, kms.width, kms.height);
	kms_show(&kms, &buffers[1]);

	for (int frame = 0;; frame++) {
		draw(&buffers[frame % 2].surface, frame);
		kms_flip(&kms, &buffers[frame % 2]);
	}
}
