// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order of switching on and off. VEE is there only while the controller is
 * scanning: without that the glass gets DC, which wears it out.
 */
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>

#include "power.h"

static int get_supply(struct device *dev, struct glcd_supply *supply, const char *name)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);

	if (!IS_ERR(regulator))
		supply->regulator = regulator;
	else if (PTR_ERR(regulator) != -ENODEV)
		return dev_err_probe(dev, PTR_ERR(regulator), "%s-supply: cannot get it\n", name);

	return 0;
}

static int switch_supply(struct glcd_supply *supply, bool on)
{
	int ret;

	if (!supply->regulator || supply->on == on)
		return 0;

	ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);
	if (!ret)
		supply->on = on;

	return ret;
}

/**
 * glcd_power_init() - get the supplies and the backlight, switching nothing
 * @dev: the device
 * @power: zeroed
 *
 * Return: 0, or a negative errno after logging the cause.
 */
int glcd_power_init(struct device *dev, struct glcd_power *power)
{
	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight), "backlight: cannot get it\n");

	return get_supply(dev, &power->vdd, "vdd") ?: get_supply(dev, &power->vee, "vee");
}

/**
 * glcd_power_up() - switch everything on, with a picture
 * @power: the supplies
 * @panel: the panel
 * @image: the first picture
 *
 * Return: 0, or a negative errno, after which glcd_power_down() cleans up.
 */
int glcd_power_up(struct glcd_power *power, struct glcd_panel *panel, const u8 *image)
{
	int ret;

	ret = switch_supply(&power->vdd, true) ?:
	      glcd_panel_start(panel, image) ?:
	      switch_supply(&power->vee, true);
	if (ret)
		return ret;

	/* The glass can be read without it, so its failure is not the panel's. */
	backlight_enable(power->backlight);

	return 0;
}

/**
 * glcd_power_down() - switch off whatever is on, going on past any failure
 * @power: the supplies
 * @panel: the panel
 *
 * The strobes stay idle even where that is a high level into a module without
 * VDD: the supply may be shared and stay up, and then a low RD would be a read.
 */
void glcd_power_down(struct glcd_power *power, struct glcd_panel *panel)
{
	backlight_disable(power->backlight);
	switch_supply(&power->vee, false);
	glcd_panel_stop(panel);
	switch_supply(&power->vdd, false);
}
