/* SPDX-License-Identifier: GPL-2.0-only */
/* Every kernel interface that differs between the supported kernels, behind one name. */
#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>

#include <drm/drm_fbdev_shmem.h>

/* Older kernels lose the error when a line cannot be set. */
#define GLCD_GPIO_SET_REPORTS_ERRORS __same_type(gpiod_set_value_cansleep(NULL, 0), int)

static inline int glcd_gpiod_set(struct gpio_desc *desc, int value)
{
	return __builtin_choose_expr(GLCD_GPIO_SET_REPORTS_ERRORS,
				     gpiod_set_value_cansleep(desc, value),
				     (gpiod_set_value_cansleep(desc, value), 0));
}

static inline void glcd_hrtimer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *))
{
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
}

static inline void glcd_fbdev_setup(struct drm_device *drm, unsigned int bpp)
{
	drm_fbdev_shmem_setup(drm, bpp);
}

#endif
