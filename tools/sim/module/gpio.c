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

/* Shows the model the edges that it has missed, and returns the time. The lock is held. */
u64 lcdsim_catch_up(struct lcdsim_device *ldev)
{
	const struct lcdsim_edge *edge = ldev->backlog;
	u64 now = ktime_get_ns();

	for (; ldev->backlog_length; ldev->backlog_length--, edge++)
		lcdsim_set_line(&ldev->sim, edge->time, LCDSIM_STROBE, edge->level);
	return now;
}

/*
 * Under -icount the model's instructions pass for the pins' time, and a strobe's
 * edges are all that a driver cannot overlap with a wait. So these are only
 * noted, and judged by their true times at the next call of any other kind.
 */
static __always_inline bool note_edge(struct lcdsim_device *ldev, bool level)
{
	unsigned long flags;
	bool noted;

	raw_spin_lock_irqsave(&ldev->lock, flags);
	noted = !ldev->sim.host.indirect && ldev->backlog_length < LCDSIM_BACKLOG;
	if (noted)
		ldev->backlog[ldev->backlog_length++] =
			(struct lcdsim_edge){ ktime_get_ns(), level };
	raw_spin_unlock_irqrestore(&ldev->lock, flags);
	return noted;
}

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
	unsigned int signal = ldev->signal_of[offset];
	unsigned long flags;
	bool done;

	if (signal == LCDSIM_STROBE && note_edge(ldev, value))
		return 0;

	raw_spin_lock_irqsave(&ldev->lock, flags);
	done = lcdsim_set_line(&ldev->sim, lcdsim_catch_up(ldev), signal, value);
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
	done = lcdsim_set_lines(&ldev->sim, lcdsim_catch_up(ldev), signals, levels);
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
	done = lcdsim_get_lines(&ldev->sim, lcdsim_catch_up(ldev), signals, levels);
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
	unsigned int levels = value ? signal : 0;
	unsigned long flags;
	bool done;

	raw_spin_lock_irqsave(&ldev->lock, flags);
	done = lcdsim_direction(&ldev->sim, lcdsim_catch_up(ldev), signal, output, levels);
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
