// SPDX-License-Identifier: GPL-2.0-only
/*
 * The GPIO chip in front of a model. It is either like a Raspberry Pi's, which
 * never sleeps and sets one line at a time, or like an expander. Freed lines
 * keep their direction and level, as on a Pi.
 */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/timekeeping.h>

#include "device.h"

struct lcdsim_port {
	struct gpio_chip chip;
	struct lcdsim_device *ldev;
};

/* Every call starts here. On an expander the transfer comes first, then its effect. */
static inline struct lcdsim_device *reach(struct gpio_chip *chip)
{
	struct lcdsim_device *ldev = container_of(chip, struct lcdsim_port, chip)->ldev;
	unsigned int ns;

	if (likely(!chip->can_sleep))
		return ldev;

	might_sleep();
	ns = READ_ONCE(ldev->sim.knobs[LCDSIM_TRANSFER_NS]);
	if (ns)
		fsleep(DIV_ROUND_UP(ns, 1000));
	return ldev;
}

static unsigned int to_signals(const struct lcdsim_device *ldev, unsigned long lines)
{
	unsigned int offset, signals = 0;

	for (; lines; lines &= lines - 1) {
		offset = __ffs(lines);
		signals |= BIT(ldev->signal_of[offset]);
	}
	return signals;
}

static __always_inline int set_line(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct lcdsim_device *ldev = reach(chip);
	unsigned long flags;
	bool done;

	raw_spin_lock_irqsave(&ldev->lock, flags);
	done = lcdsim_set_line(&ldev->sim, ktime_get_ns(), ldev->signal_of[offset], value);
	raw_spin_unlock_irqrestore(&ldev->lock, flags);
	return done ? 0 : -EIO;
}

static int set_lines(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct lcdsim_device *ldev = reach(chip);
	unsigned int signals = to_signals(ldev, *mask);
	unsigned int levels = to_signals(ldev, *mask & *bits);
	unsigned long flags;
	bool done;

	raw_spin_lock_irqsave(&ldev->lock, flags);
	done = lcdsim_set_lines(&ldev->sim, ktime_get_ns(), signals, levels);
	raw_spin_unlock_irqrestore(&ldev->lock, flags);
	return done ? 0 : -EIO;
}

/* In older kernels a setter cannot report a failure. */
#define SETTERS_REPORT	__same_type(((struct gpio_chip *)NULL)->set, &set_line)

static void set_line_silently(struct gpio_chip *chip, unsigned int offset, int value)
{
	set_line(chip, offset, value);
}

static void set_lines_silently(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	set_lines(chip, mask, bits);
}

static int get_signals(struct lcdsim_device *ldev, unsigned int signals, unsigned int *levels)
{
	unsigned long flags;
	bool done;

	raw_spin_lock_irqsave(&ldev->lock, flags);
	done = lcdsim_get_lines(&ldev->sim, ktime_get_ns(), signals, levels);
	raw_spin_unlock_irqrestore(&ldev->lock, flags);
	return done ? 0 : -EIO;
}

static int get_line(struct gpio_chip *chip, unsigned int offset)
{
	struct lcdsim_device *ldev = reach(chip);
	unsigned int levels;

	return get_signals(ldev, BIT(ldev->signal_of[offset]), &levels) ?: !!levels;
}

static int get_lines(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	struct lcdsim_device *ldev = reach(chip);
	unsigned int offset, levels;
	int ret;

	ret = get_signals(ldev, to_signals(ldev, *mask), &levels);
	if (ret)
		return ret;
	for_each_set_bit(offset, mask, LCDSIM_GPIOS)
		__assign_bit(offset, bits, levels & BIT(ldev->signal_of[offset]));
	return 0;
}

static int set_direction(struct gpio_chip *chip, unsigned int offset, bool output, int value)
{
	struct lcdsim_device *ldev = reach(chip);
	unsigned int signal = BIT(ldev->signal_of[offset]);
	unsigned long flags;
	bool done;

	raw_spin_lock_irqsave(&ldev->lock, flags);
	done = lcdsim_direction(&ldev->sim, ktime_get_ns(), signal, output, value ? signal : 0);
	raw_spin_unlock_irqrestore(&ldev->lock, flags);
	return done ? 0 : -EIO;
}

static int direction_input(struct gpio_chip *chip, unsigned int offset)
{
	return set_direction(chip, offset, false, 0);
}

static int direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	return set_direction(chip, offset, true, value);
}

static int get_direction(struct gpio_chip *chip, unsigned int offset)
{
	struct lcdsim_device *ldev = container_of(chip, struct lcdsim_port, chip)->ldev;

	return READ_ONCE(ldev->sim.host.outputs) & BIT(ldev->signal_of[offset]) ?
	       GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

int lcdsim_add_gpio_chip(struct lcdsim_device *ldev, struct fwnode_handle *node,
			 const char *label, bool can_sleep)
{
	struct lcdsim_port *port;
	struct gpio_chip *chip;

	port = devm_kzalloc(ldev->dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->ldev = ldev;
	chip = &port->chip;
	chip->label = label;
	chip->parent = ldev->dev;
	chip->fwnode = node;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = LCDSIM_GPIOS;
	chip->can_sleep = can_sleep;
	chip->get_direction = get_direction;
	chip->direction_input = direction_input;
	chip->direction_output = direction_output;
	chip->get = get_line;
	chip->set = __builtin_choose_expr(SETTERS_REPORT, set_line, set_line_silently);
	if (can_sleep) {
		chip->get_multiple = get_lines;
		chip->set_multiple = __builtin_choose_expr(SETTERS_REPORT, set_lines,
							   set_lines_silently);
	}
	return devm_gpiochip_add_data(ldev->dev, chip, port);
}
