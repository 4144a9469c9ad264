/* SPDX-License-Identifier: GPL-2.0-only */
/* One simulated module, as a device of the guest. */
#ifndef LCDSIM_DEVICE_H
#define LCDSIM_DEVICE_H

#include <linux/device.h>
#include <linux/spinlock.h>

#include "../lcdsim.h"

#define LCDSIM_GPIOS	32
#define LCDSIM_BACKLOG	16

struct dentry;

/**
 * struct lcdsim_device - a model, and how the GPIO lines reach it
 * @dev: the platform device
 * @label: names the GPIO chip and the debugfs folder
 * @lock: guards @sim and @backlog, and is held while the clock is read for
 *	them, so that their time never runs backwards
 * @backlog: edges of the strobe that @sim has yet to see
 * @backlog_length: how many
 * @signal_of: the signal on each line; lines that go nowhere have the numbers
 *	above the last signal
 * @refuse_suspend: turn a system suspend back here, after the lines' users
 * @lit_at_suspend: times that they left the glass lit
 * @sim: the model
 */
struct lcdsim_device {
	struct device *dev;
	const char *label;
	raw_spinlock_t lock;
	struct lcdsim_edge {
		u64 time;
		bool level;
	} backlog[LCDSIM_BACKLOG];
	unsigned int backlog_length;
	u8 signal_of[LCDSIM_GPIOS];
	bool refuse_suspend;
	u32 lit_at_suspend;
	struct lcdsim sim;
};

u64 lcdsim_catch_up(struct lcdsim_device *ldev);
int lcdsim_add_gpio_chip(struct lcdsim_device *ldev, struct fwnode_handle *node,
			 const char *label, bool can_sleep);
int lcdsim_add_debugfs(struct lcdsim_device *ldev, struct dentry *root);

#endif
