// SPDX-License-Identifier: GPL-2.0-only
#include <signal.h>

#include "load.h"

unsigned int rounds(unsigned int full)
{
	const char *effort = getenv("EFFORT");
	unsigned int count = effort ? full * atoi(effort) / 100 : full;

	return count > 2 ? count : 2;
}

pid_t load_start(void (*step)(const void *argument), const void *argument)
{
	uint32_t seed = random_below(UINT32_MAX);
	int started[2];
	pid_t load;
	char byte;

	require(!pipe(started), "pipe: %m");
	load = spawn();
	if (!load) {
		random_seed(seed);
		step(argument);
		close(started[1]);
		for (;;) {
			step(argument);
			sleep_ms(random_below(8));
		}
	}
	close(started[1]);
	require(!read(started[0], &byte, 1), "waiting for a load to start: %m");
	close(started[0]);
	return load;
}

void load_stop(pid_t load)
{
	int status;

	kill(load, SIGKILL);
	status = reap(load);
	require(status == 128 + SIGKILL, "a load ended by itself, with status %d", status);
}

static bool has_gone(const struct kms *kms)
{
	uint64_t value;

	return drmGetCap(kms->fd, DRM_CAP_DUMB_BUFFER, &value) && errno == ENODEV;
}

void step_commit(const void *argument)
{
	const struct client *client = argument;
	struct drm_mode_rect area = random_rect(client->kms.width, client->kms.height);
	struct commit commit = { &client->buffer, .clips = &area, .clip_count = 1 };
	unsigned int kind = random_below(3);
	int error;

	draw_noise(&client->buffer.surface, area);
	if (kind == 1)
		commit.flags = DRM_MODE_ATOMIC_NONBLOCK;
	error = kind ? kms_try_commit(&client->kms, &commit) :
		       drmModeDirtyFB(client->kms.fd, client->buffer.fb, NULL, 0);
	/* A call that the unbinding overtakes fails at whatever is missing by then. */
	require(!error || error == -EBUSY || has_gone(&client->kms), "drawing: %s",
		strerror(-error));
}

void step_fbdev(const void *argument)
{
	const struct fbdev *fbdev = argument;
	struct drm_mode_rect area = random_rect(fbdev->surface.width, fbdev->surface.height);

	draw_noise(&fbdev->surface, area);
	fbdev_store(fbdev, area);
	/* EPERM is what a suspended framebuffer gives. */
	require(pwrite(fbdev->fd, fbdev->surface.pixels, 64, 0) == 64 || errno == ENODEV ||
		errno == EPERM, "writing to the framebuffer device: %m");
}
