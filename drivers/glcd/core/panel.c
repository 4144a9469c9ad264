// SPDX-License-Identifier: GPL-2.0-only
#include "panel.h"
#include "plan/scratch.h"

/* For linear RAM the runs follow the hashes, and at worst every second byte begins one. */
static size_t scratch_size(const struct glcd_geometry *geometry)
{
	size_t size = sizeof(struct glcd_row_hashes) + geometry->size / 2 * sizeof(struct glcd_run);

	if (geometry->layout == GLCD_PAGES || size < sizeof(union glcd_scratch))
		return sizeof(union glcd_scratch);

	return size;
}

/**
 * glcd_panel_memory() - the memory that a panel works in; it never asks for more
 * @geometry: the panel's shape
 *
 * Return: the size in bytes.
 */
size_t glcd_panel_memory(const struct glcd_geometry *geometry)
{
	return scratch_size(geometry) + 2 * geometry->size;
}

/**
 * glcd_panel_init() - set a panel up with the default settings, touching no pin
 * @panel: the panel
 * @config: what is fixed about it
 * @ops: its pins' operations
 * @pins: their first argument
 * @memory: glcd_panel_memory() bytes, aligned as from an allocator
 */
void glcd_panel_init(struct glcd_panel *panel, const struct glcd_panel_config *config,
		     const struct glcd_pin_ops *ops, void *pins, void *memory)
{
	const struct glcd_protocol *protocol = &config->controller->protocol;
	struct glcd_settings defaults = glcd_default_settings(config);

	*panel = (struct glcd_panel){
		.config = *config,
		.bus = {
			.ops = ops,
			.pins = pins,
			.protocol = protocol,
			.wiring = config->wiring,
			.ready_mask = protocol->ready_mask,
			.ready_value = protocol->ready_value,
		},
		.ram_size = glcd_ram_of(config),
		.scratch = memory,
		.held = (u8 *)memory + scratch_size(&config->geometry),
	};
	panel->runs = (struct glcd_run *)(&panel->scratch->hashes + 1);
	panel->spare = panel->held + config->geometry.size;
	glcd_panel_configure(panel, &defaults);
}

/**
 * glcd_panel_configure() - take up the settings that concern the bus and scrolling
 * @panel: the panel
 * @settings: the settings, each in its range
 */
void glcd_panel_configure(struct glcd_panel *panel, const struct glcd_settings *settings)
{
	const u32 *value = settings->value;

	panel->bus.timing = (struct glcd_timing){
		.byte_wait_ns = value[GLCD_BYTE_WAIT_NS],
		.command_wait_ns = value[GLCD_COMMAND_WAIT_NS],
		.setup_ns = value[GLCD_SETUP_NS],
		.pulse_ns = value[GLCD_PULSE_NS],
		.hold_ns = value[GLCD_HOLD_NS],
	};
	panel->bus.polling = value[GLCD_POLLING];
	panel->may_scroll = value[GLCD_SCROLLING] == GLCD_SCROLL_HARDWARE;
}

/* After a failure there is no knowing which bytes arrived, so all is forgotten. */
static int finish(struct glcd_panel *panel)
{
	int ret = glcd_bus_park(&panel->bus);

	if (ret)
		panel->held_valid = false;

	/* A module that has failed is left alone; a sound one is still to be switched off. */
	if (ret && ret != -ECANCELED)
		panel->on = false;

	return ret;
}

static void send_image(struct glcd_panel *panel, const u8 *image)
{
	panel->config.controller->update(panel, image);
	panel->held_valid = true;
}

/* Makes @held what the RAM really holds. Returns how many bytes of it were wrong. */
static unsigned int read_back(struct glcd_panel *panel)
{
	unsigned int size = panel->config.geometry.size;
	unsigned int wrong = 0, i;

	panel->config.controller->read(panel, panel->spare);
	if (panel->bus.error)
		return 0;

	for (i = 0; i < size; i++)
		wrong += panel->held[i] != panel->spare[i];
	memcpy(panel->held, panel->spare, size);
	if (wrong)
		panel->held_hashed = false;

	return wrong;
}

static void verify_and_repair(struct glcd_panel *panel, const u8 *image)
{
	unsigned int wrong = read_back(panel);

	panel->counters.wrong_bytes += wrong;
	send_image(panel, image);

	/*
	 * A floating bus can look like a chip that is always ready. It gives
	 * itself away by reading the same everywhere, whatever was written.
	 */
	if (wrong && read_back(panel) &&
	    !memcmp(panel->held, panel->held + 1, panel->config.geometry.size - 1))
		panel->bus.error = -ENODEV;
}

/* Brings a controller in any state to show @image, never blanking a running display. */
static int restore(struct glcd_panel *panel, const u8 *image, bool starting)
{
	const struct glcd_controller *controller = panel->config.controller;
	bool readable = panel->config.wiring.bidirectional;
	u32 polling = panel->bus.polling;

	/* The cure must not rely on the waits, which may be what caused the harm. */
	panel->bus.polling = GLCD_POLL_ALWAYS;

	controller->setup(panel);
	if (starting && readable && controller->measure)
		controller->measure(panel);

	if (!readable)
		panel->held_valid = false;
	if (!panel->held_valid)
		send_image(panel, image);
	if (readable)
		verify_and_repair(panel, image);

	/* Last, so that the glass never shows the noise in a RAM just powered. */
	controller->display(panel, true);
	panel->on = true;
	panel->bus.polling = polling;

	return finish(panel);
}

/**
 * glcd_panel_start() - reset the module, send it an image and switch it on
 * @panel: the panel
 * @image: the first image
 *
 * Return: 0 or a negative errno.
 */
int glcd_panel_start(struct glcd_panel *panel, const u8 *image)
{
	panel->on = false;
	panel->held_valid = false;
	panel->origin = 0;
	panel->scroll_credit = 0;

	glcd_bus_reset(&panel->bus);

	return restore(panel, image, true);
}

/**
 * glcd_panel_update() - show an image, sending only what the controller lacks
 * @panel: a started panel
 * @image: the image
 *
 * Return: 0 or a negative errno.
 */
int glcd_panel_update(struct glcd_panel *panel, const u8 *image)
{
	send_image(panel, image);

	return finish(panel);
}

/**
 * glcd_panel_scrub() - undo whatever may have gone wrong in the module
 * @panel: a started panel
 * @image: the image that it should show
 *
 * Sets the registers again. Where the bus can be read, checks the RAM and sends
 * what is wrong; elsewhere sends it all.
 *
 * Return: 0 or a negative errno.
 */
int glcd_panel_scrub(struct glcd_panel *panel, const u8 *image)
{
	panel->counters.scrubs++;
	glcd_bus_distrust(&panel->bus);

	return restore(panel, image, false);
}

/**
 * glcd_panel_stop() - switch the display off, if it is on, and park the bus
 * @panel: the panel
 *
 * Return: 0 or a negative errno.
 */
int glcd_panel_stop(struct glcd_panel *panel)
{
	const struct glcd_controller *controller = panel->config.controller;

	if (panel->on) {
		panel->on = false;
		/* A transfer that was cut short may have left it in any mode. */
		if (panel->held_valid)
			controller->display(panel, false);
		else
			controller->setup(panel);
	}

	return finish(panel);
}
