// SPDX-License-Identifier: GPL-2.0-only
/* What programs that know only /dev/fbN rely on. The console is on another display. */
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "selftest.h"

static void beside_the_console(const struct panel *panel)
{
	struct fb_con2fbmap map = { .console = 1 };
	struct fbdev fbdev = fbdev_open(panel);

	require(!ioctl(fbdev.fd, FBIOGET_CON2FBMAP, &map), "FBIOGET_CON2FBMAP: %m");
	require(map.framebuffer == 0 && panel_fb(panel) > 0,
		"the console is on fb%d and the panel is fb%d", map.framebuffer, panel_fb(panel));
	draw_colours(&fbdev.surface, surface_rect(&fbdev.surface));
	fbdev_write(&fbdev, surface_rect(&fbdev.surface));
	await_shown(panel, &fbdev.surface, PATIENCE_MS);
}

static void depth(const struct panel *panel)
{
	struct fbdev fbdev = fbdev_open(panel);
	unsigned int bits = format_bits(fbdev.surface.format);

	require(bits == tree_number(panel->name, "fbdev-bpp", 32), "%u bits a pixel", bits);
	require(fbdev.surface.width == (panel->rotation % 180 ? panel->height : panel->width),
		"%u pixels across", fbdev.surface.width);
}

static void send_and_exit(const struct panel *panel,
			  void (*send)(const struct fbdev *fbdev, struct drm_mode_rect area))
{
	struct fbdev fbdev = fbdev_open(panel);
	struct surface picture = fbdev.surface;
	pid_t child;

	/* The child's must be the only descriptor, for the last close is what drops damage. */
	draw_noise(&picture, surface_rect(&picture));
	fbdev.surface.pixels = NULL;
	fbdev_close(&fbdev);

	child = spawn();
	if (!child) {
		fbdev = fbdev_open(panel);
		fbdev.surface = picture;
		send(&fbdev, surface_rect(&picture));
		_exit(0);
	}
	require(!reap(child), "the writer failed");
	await_shown(panel, &picture, PATIENCE_MS);
}

static void write_and_exit(const struct panel *panel)
{
	send_and_exit(panel, fbdev_write);
}

static void store_and_exit(const struct panel *panel)
{
	send_and_exit(panel, fbdev_store);
}

/* The kernel's helper takes a write that ends with its only row for no damage at all. */
static void row_by_row(const struct panel *panel)
{
	struct fbdev fbdev = fbdev_open(panel);

	for (unsigned int y = 0; y < 4; y++) {
		struct drm_mode_rect row = rect(y % 2, y, fbdev.surface.width - y % 2, 1);

		draw_noise(&fbdev.surface, row);
		fbdev_write(&fbdev, row);
		await_shown(panel, &fbdev.surface, PATIENCE_MS);
	}
}

static void after_a_drm_client(const struct panel *panel)
{
	struct client client = client_open(panel);
	struct fbdev fbdev = fbdev_open(panel);

	draw_noise(&fbdev.surface, surface_rect(&fbdev.surface));
	fbdev_write(&fbdev, surface_rect(&fbdev.surface));
	sleep_ms(200);
	client_expect(&client);

	client_close(&client);
	await_shown(panel, &fbdev.surface, PATIENCE_MS);
}

static void blanking(const struct panel *panel)
{
	struct fbdev fbdev = fbdev_open(panel);

	require(!ioctl(fbdev.fd, FBIOBLANK, FB_BLANK_POWERDOWN), "FBIOBLANK: %m");
	expect_blank(panel);
	require(!sim_state(panel, "display_on"), "the display is still on");

	draw_noise(&fbdev.surface, surface_rect(&fbdev.surface));
	fbdev_write(&fbdev, surface_rect(&fbdev.surface));
	require(!ioctl(fbdev.fd, FBIOBLANK, FB_BLANK_UNBLANK), "FBIOBLANK: %m");
	await_shown(panel, &fbdev.surface, PATIENCE_MS);
}

static const struct test_case cases[] = {
	{ "fbdev shows with the console on another display", beside_the_console },
	{ "fbdev has the depth and size that the tree gives", depth },
	{ "a program writes and exits", write_and_exit },
	{ "a program stores through a mapping and exits", store_and_exit },
	{ "a program writes one row at a time", row_by_row, is_first },
	{ "fbdev gives way to a DRM client, and returns after it", after_a_drm_client, is_first },
	{ "fbdev blanks and unblanks", blanking, is_first },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
