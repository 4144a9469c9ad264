/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_TREE_H
#define GLCD_TREE_H

#include "core/panel.h"

struct device;

/**
 * struct glcd_description - what the device tree says of a panel, checked
 * @module: the module, or NULL for one described by its controller and size
 * @panel: its controller, shape and wiring
 * @settings: the settings to start with
 * @rotation: degrees by which the picture is turned clockwise
 * @width_mm: of the glass, or 0 if not known
 * @height_mm: likewise
 * @fbdev_bpp: the depth of the fbdev emulation
 */
struct glcd_description {
	const struct glcd_module *module;
	struct glcd_panel_config panel;
	struct glcd_settings settings;
	u32 rotation;
	u32 width_mm;
	u32 height_mm;
	u32 fbdev_bpp;
};

int glcd_read_tree(struct device *dev, struct glcd_description *desc);

#endif
