/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef GLCD_POWER_H
#define GLCD_POWER_H

#include "core/panel.h"

struct backlight_device;
struct device;
struct regulator;

/**
 * struct glcd_supply - an optional supply
 * @regulator: NULL if the tree gives none
 * @on: we have enabled it
 */
struct glcd_supply {
	struct regulator *regulator;
	bool on;
};

/**
 * struct glcd_power - what is switched along with the panel; one user at a time
 * @vdd: the logic's supply
 * @vee: the glass's negative supply
 * @backlight: may be NULL
 */
struct glcd_power {
	struct glcd_supply vdd;
	struct glcd_supply vee;
	struct backlight_device *backlight;
};

int glcd_power_init(struct device *dev, struct glcd_power *power);
int glcd_power_up(struct glcd_power *power, struct glcd_panel *panel, const u8 *image);
void glcd_power_down(struct glcd_power *power, struct glcd_panel *panel);

#endif
