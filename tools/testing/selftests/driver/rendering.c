// SPDX-License-Identifier: GPL-2.0-only
/* Renderings, the threshold and inversion, changed while a client holds the card. */
#include "selftest.h"

static struct client open_colourful(const struct panel *panel)
{
	struct client client = client_open(panel);

	draw_colours(&client.buffer.surface, surface_rect(&client.buffer.surface));
	kms_show(&client.kms, &client.buffer);
	client_expect(&client);
	return client;
}

/* The picture follows with no commit, and so does later damage. */
static void change(const struct client *client, const char *setting, const char *value)
{
	struct drm_mode_rect area = random_rect(client->kms.width, client->kms.height);
	struct dots *before = glass_read(client->panel);

	panel_set(client->panel, setting, value);
	client_expect(client);
	require(!glass_shows(client->panel, before), "%s=%s changed nothing", setting, value);

	draw_colours(&client->buffer.surface, area);
	kms_dirty(&client->kms, &client->buffer, area);
	client_expect(client);
}

static void renderings(const struct panel *panel)
{
	struct client client = open_colourful(panel);

	change(&client, "rendering", "ordered");
	change(&client, "invert", "1");
	change(&client, "rendering", "threshold");
	change(&client, "threshold", "40");
	change(&client, "invert", "0");
	change(&client, "threshold", "255");
	change(&client, "rendering", "adaptive");
	change(&client, "rendering", "auto");

	/* With auto, the threshold matters to flat greys alone. */
	draw_solid(&client.buffer.surface, rect(0, 0, 24, 24), 0xc8c8c8);
	kms_dirty(&client.kms, &client.buffer, rect(0, 0, 24, 24));
	client_expect(&client);
	change(&client, "threshold", "128");
}

static void changed_while_off(const struct panel *panel)
{
	struct client client = open_colourful(panel);

	kms_commit(&client.kms, &(struct commit){ &client.buffer, .inactive = true });
	panel_set(panel, "rendering", "ordered");
	expect_blank(panel);
	kms_damage(&client.kms, &client.buffer, rect(0, 0, 1, 1));
	client_expect(&client);
}

/* Owes nothing to the reference rendering, which might share a mistake with the driver. */
static void top_left_is_dark(const struct panel *panel)
{
	struct client client = client_open(panel);
	struct dots *wanted = dots_clear(panel->width, panel->height);
	unsigned int right = panel->width - 1, bottom = (panel->height - 1) * panel->width;
	const unsigned int clockwise[] = { 0, right, bottom + right, bottom };

	draw_solid(&client.buffer.surface, surface_rect(&client.buffer.surface), WHITE);
	surface_set(&client.buffer.surface, 0, 0, BLACK);
	kms_show(&client.kms, &client.buffer);
	wanted->dark[clockwise[panel->rotation / 90]] = 1;
	expect_dots(panel, wanted);
}

static const struct test_case cases[] = {
	{ "a black pixel at the top left is a dark dot in the turned corner", top_left_is_dark },
	{ "renderings, threshold and invert change at run time", renderings },
	{ "a rendering chosen while the panel is off", changed_while_off, is_first },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
