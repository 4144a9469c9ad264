// SPDX-License-Identifier: GPL-2.0-only
/* The connector, its encoder, and the one mode that they offer. */
#include <linux/math64.h>

#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>

#include "compat.h"
#include "glcd.h"

/* Slower only makes clients lag, as few frames are whole; faster, the glass cannot follow. */
#define LEAST_HZ	5
#define MOST_HZ		60

/* What setting a strobe's two edges through gpiolib takes, at an instruction a nanosecond. */
#define EDGES_NS	750

/* How many whole frames a second the bus carries, at the timing that the tree gives. */
static unsigned int refresh_rate(const struct glcd *glcd)
{
	const struct glcd_panel *panel = &glcd->worker.panel;
	u64 frame_ns = (u64)panel->config.geometry.size *
		       (glcd_bus_cost(&panel->bus, GLCD_PACE_DATA) + EDGES_NS);

	/* An estimate: what turning the bus round twice a byte takes depends on the pins. */
	if (glcd_bus_polls(&panel->bus, GLCD_PACE_DATA))
		frame_ns *= 2;

	return clamp_t(u64, div64_u64(NSEC_PER_SEC, frame_ns), LEAST_HZ, MOST_HZ);
}

static void init_mode(struct glcd *glcd)
{
	const struct glcd_description *desc = &glcd->desc;
	const struct glcd_geometry *glass = &desc->panel.geometry;
	bool sideways = desc->rotation % 180;
	unsigned int width = sideways ? glass->height : glass->width;
	unsigned int height = sideways ? glass->width : glass->height;

	glcd->mode = (struct drm_display_mode){
		DRM_SIMPLE_MODE(width, height, sideways ? desc->height_mm : desc->width_mm,
				sideways ? desc->width_mm : desc->height_mm),
	};
	glcd->mode.clock = max(DIV_ROUND_CLOSEST(width * height * refresh_rate(glcd), 1000), 1U);
	drm_mode_set_name(&glcd->mode);
	drm_mode_set_crtcinfo(&glcd->mode, 0);
}

/**
 * glcd_mode_rate_is_sane() - whether a mode's timings could be meant for a panel like ours
 * @glcd: the device
 * @mode: any mode
 *
 * The rate need not be ours. That follows the bus, so a modeline or a mode saved
 * under other timings would stop working. It must be within a factor of two of
 * the rates that a bus can have.
 *
 * Return: true if it is.
 */
bool glcd_mode_rate_is_sane(const struct glcd *glcd, const struct drm_display_mode *mode)
{
	/* Not drm_mode_vrefresh(), which overflows on the modes that are to be caught. */
	u64 frame_dots = (u64)mode->htotal * mode->vtotal * (mode->vscan ?: 1);
	u64 dots_a_second = (u64)mode->clock * 1000;

	/* Clocks are whole kilohertz, and one is too fast for a glass of a few dots. */
	if (drm_mode_match(mode, &glcd->mode, DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK))
		return true;

	return 2 * dots_a_second >= LEAST_HZ * frame_dots &&
	       dots_a_second <= 2 * MOST_HZ * frame_dots;
}

static int glcd_connector_get_modes(struct drm_connector *connector)
{
	struct glcd *glcd = to_glcd(connector->dev);

	glcd_fbdev_before_probe(glcd);

	return drm_connector_helper_get_modes_fixed(connector, &glcd->mode);
}

static const struct drm_connector_helper_funcs glcd_connector_helper_funcs = {
	.get_modes = glcd_connector_get_modes,
};

static const struct drm_connector_funcs glcd_connector_funcs = {
	GLCD_INITIAL_STATE(connector),
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_encoder_funcs glcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

/**
 * glcd_connector_init() - create the mode, the encoder and the connector
 * @glcd: the device, with its worker and its CRTC
 *
 * Return: 0 or a negative errno.
 */
int glcd_connector_init(struct glcd *glcd)
{
	struct drm_connector *connector = &glcd->connector;
	struct drm_encoder *encoder = &glcd->encoder;
	int ret;

	init_mode(glcd);

	ret = drm_encoder_init(&glcd->drm, encoder, &glcd_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	encoder->possible_crtcs = drm_crtc_mask(&glcd->crtc);

	ret = drm_connector_init(&glcd->drm, connector, &glcd_connector_funcs,
				 DRM_MODE_CONNECTOR_DPI);
	if (ret)
		return ret;
	drm_connector_helper_add(connector, &glcd_connector_helper_funcs);

	return drm_connector_attach_encoder(connector, encoder);
}
