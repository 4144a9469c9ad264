// SPDX-License-Identifier: GPL-2.0-only
/* Strange damage clips give the right picture or a clean error. */
#include <limits.h>

#include "selftest.h"

#define VERY_MANY 20000

static void send(const struct client *client, const struct drm_mode_rect *clips, unsigned int count)
{
	kms_commit(&client->kms,
		   &(struct commit){ &client->buffer, .clips = clips, .clip_count = count });
}

/* The clip is refused, or it changes nothing: the buffer is as it was. */
static void senseless_clips(const struct panel *panel)
{
	struct client client = client_open(panel);
	int width = client.kms.width, height = client.kms.height;
	const struct drm_mode_rect clips[] = {
		{ 0, 0, 0, 0 },
		{ 5, 5, 5, 20 },
		{ 20, 20, 5, 5 },
		{ 20, 5, 5, 20 },
		{ width, height, width + 8, height + 8 },
		{ -16, -16, -1, -1 },
		{ INT_MAX, INT_MAX, INT_MIN, INT_MIN },
		{ INT_MAX - 1, INT_MAX - 1, INT_MAX, INT_MAX },
		{ INT_MIN, INT_MIN, INT_MIN + 1, INT_MIN + 1 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(clips); i++) {
		struct commit commit = { &client.buffer, .clips = &clips[i], .clip_count = 1 };
		drmModeClip clip = { clips[i].x1, clips[i].y1, clips[i].x2, clips[i].y2 };
		int atomic = kms_try_commit(&client.kms, &commit);
		int dirty = drmModeDirtyFB(client.kms.fd, client.buffer.fb, &clip, 1);

		require((!atomic || atomic == -EINVAL) && (!dirty || dirty == -EINVAL),
			"clip %u gave errors %d and %d", i, atomic, dirty);
		client_expect(&client);
	}
}

static void clips_too_large(const struct panel *panel)
{
	struct client client = client_open(panel);
	const struct surface *surface = &client.buffer.surface;
	const struct drm_mode_rect clips[] = {
		{ -1, -1, surface->width + 1, surface->height + 1 },
		{ INT_MIN, INT_MIN, INT_MAX, INT_MAX },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(clips); i++) {
		struct commit commit = { &client.buffer, .clips = &clips[i], .clip_count = 1 };
		struct dots *before = glass_read(panel);
		int error;

		draw_noise(surface, surface_rect(surface));
		error = kms_try_commit(&client.kms, &commit);
		require(!error || error == -EINVAL, "clip %u: %s", i, strerror(-error));
		expect_dots(panel, error ? before : dots_render(panel, surface, 0, 0));
	}
}

static void overlapping_clips(const struct panel *panel)
{
	struct client client = client_open(panel);
	struct drm_mode_rect clips[12];

	for (int round = 0; round < 3; round++) {
		for (unsigned int i = 0; i < ARRAY_SIZE(clips); i++) {
			clips[i] = random_rect(client.kms.width, client.kms.height);
			draw_colours(&client.buffer.surface, clips[i]);
		}
		clips[ARRAY_SIZE(clips) - 1].x1 = 0;
		send(&client, clips, ARRAY_SIZE(clips));
		client_expect(&client);
	}
}

static void very_many_clips(const struct panel *panel)
{
	static struct drm_mode_rect clips[VERY_MANY];
	struct client client = client_open(panel);
	const struct surface *surface = &client.buffer.surface;

	/* Only the last clip touches the last column. */
	for (unsigned int i = 0; i < VERY_MANY; i++) {
		clips[i] = rect(random_below(surface->width / 2), 0, 1, 1);
		clips[i].y1 = random_below(surface->height);
		clips[i].y2 = clips[i].y1 + 1;
	}
	clips[VERY_MANY - 1] = rect(surface->width - 1, 0, 1, surface->height);
	for (unsigned int i = 0; i < VERY_MANY; i++)
		draw_noise(surface, clips[i]);
	send(&client, clips, VERY_MANY);
	client_expect(&client);
}

/* Any client chooses how many clips it sends, so they must not choose how long that takes. */
static void very_many_large_clips(const struct panel *panel)
{
	static struct drm_mode_rect clips[VERY_MANY];
	struct client client = client_open(panel);
	const struct surface *surface = &client.buffer.surface;
	uint64_t start;

	for (unsigned int i = 0; i < VERY_MANY; i++)
		clips[i] = surface_rect(surface);
	draw_noise(surface, surface_rect(surface));
	start = now_ns();
	send(&client, clips, VERY_MANY);
	require(ms_since(start) < 50, "the commit took %u ms", ms_since(start));
	client_expect(&client);
}

static void damage_alone(const struct panel *panel)
{
	struct client client = client_open(panel);
	const struct surface *surface = &client.buffer.surface;
	struct drm_mode_rect corner = rect(surface->width - 8, surface->height - 8, 8, 8);
	struct dots *wanted;

	draw_noise(surface, rect(1, 1, 3, 3));
	wanted = dots_render(panel, surface, 0, 0);
	draw_noise(surface, corner);
	kms_dirty(&client.kms, &client.buffer, rect(1, 1, 3, 3));
	expect_dots(panel, wanted);

	require(!drmModeDirtyFB(client.kms.fd, client.buffer.fb, NULL, 0), "DIRTYFB: %m");
	client_expect(&client);
}

static void only_differences(const struct panel *panel)
{
	struct client client = client_open(panel);
	const struct surface *surface = &client.buffer.surface;
	uint64_t before;

	panel_stop_scrubbing(panel);
	before = sim_counter(panel, "write_cycles");
	kms_show(&client.kms, &client.buffer);
	client_expect(&client);
	require(sim_counter(panel, "write_cycles") == before, "the same frame was sent again");

	surface_set(surface, 9, 9, surface_get(surface, 9, 9) ^ WHITE);
	kms_show(&client.kms, &client.buffer);
	client_expect(&client);
	require(sim_counter(panel, "write_cycles") - before <= 7, "one dot took over 7 writes");
}

static const struct test_case cases[] = {
	{ "empty, inverted and outlying clips", senseless_clips, is_first },
	{ "clips larger than the buffer", clips_too_large },
	{ "overlapping clips", overlapping_clips },
	{ "very many clips", very_many_clips, is_first },
	{ "very many large clips take no long time", very_many_large_clips, is_first },
	{ "only the damage is converted, and no clip means all", damage_alone },
	{ "only bytes that differ are sent", only_differences },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
