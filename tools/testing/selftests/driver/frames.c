// SPDX-License-Identifier: GPL-2.0-only
/* Random frames and random damage reach the glass exactly, by every way in. */
#include "selftest.h"

#define DAMAGE_ROUNDS 4

/* Comes first, while the model's counts still go back to the probe. */
static void first_picture(const struct panel *panel)
{
	require(panel_bound(panel), "the driver did not bind");
	panel_flush(panel);
	require(sim_state(panel, "lit"), "the glass is not lit");
	require(!sim_counter(panel, "noise_shown"), "the glass showed RAM never written");
}

static void through_libdrm(const struct panel *panel)
{
	struct client client = client_open(panel);
	const struct surface *surface = &client.buffer.surface;

	draw_colours(surface, surface_rect(surface));
	kms_flip(&client.kms, &client.buffer);
	client_expect(&client);

	for (int round = 0; round < 2 * DAMAGE_ROUNDS; round++) {
		struct drm_mode_rect area = random_rect(surface->width, surface->height);

		draw_colours(surface, area);
		if (round % 2)
			kms_dirty(&client.kms, &client.buffer, area);
		else
			kms_damage(&client.kms, &client.buffer, area);
		client_expect(&client);
	}
}

static void through_fbdev(const struct panel *panel,
			  void (*send)(const struct fbdev *fbdev, struct drm_mode_rect area))
{
	struct fbdev fbdev = fbdev_open(panel);
	struct drm_mode_rect area = surface_rect(&fbdev.surface);

	for (int round = 0; round <= DAMAGE_ROUNDS; round++) {
		draw_colours(&fbdev.surface, area);
		send(&fbdev, area);
		await_shown(panel, &fbdev.surface, PATIENCE_MS);
		area = random_rect(fbdev.surface.width, fbdev.surface.height);
	}
}

static void through_write(const struct panel *panel)
{
	through_fbdev(panel, fbdev_write);
}

static void through_mmap(const struct panel *panel)
{
	through_fbdev(panel, fbdev_store);
}

static const struct test_case cases[] = {
	{ "the first picture is not noise", first_picture },
	{ "frames and damage through libdrm", through_libdrm },
	{ "frames and damage through fbdev write", through_write },
	{ "frames and damage through fbdev mmap", through_mmap },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
