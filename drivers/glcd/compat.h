/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every kernel interface that differs between the supported kernels, behind one
 * name. Stable and vendor kernels take changes piecemeal, so no version number is
 * trusted: the compiler is asked where it can tell, and Kbuild's probes
 * (GLCD_HAVE_*) where it cannot. Documentation/kernels.md has the table.
 */
#ifndef GLCD_COMPAT_H
#define GLCD_COMPAT_H

#include <linux/dma-resv.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/pagemap.h>
#include <linux/platform_device.h>
#include <linux/sysfs.h>

#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "fbdev.h"

/*
 * Older kernels lose the error when a line cannot be set. The chips' own setter
 * decides: late 6.12 returns an int to us, but most of its GPIO drivers give none.
 */
#define GLCD_GPIO_SET_REPORTS_ERRORS __same_type(((struct gpio_chip *)NULL)->set(NULL, 0, 0), int)

static inline int glcd_gpiod_set(struct gpio_desc *desc, int value)
{
	return __builtin_choose_expr(GLCD_GPIO_SET_REPORTS_ERRORS,
				     gpiod_set_value_cansleep(desc, value),
				     (gpiod_set_value_cansleep(desc, value), 0));
}

static inline void glcd_hrtimer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *))
{
#ifdef GLCD_HAVE_HRTIMER_SETUP
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	timer->function = function;
#endif
}

/* A platform driver's remove() once returned an int, which was ignored. */
#define GLCD_REMOVE_RETURNS_INT __same_type(((struct platform_driver *)NULL)->remove(NULL), int)

#define GLCD_DEFINE_REMOVE(function)						\
	static int __maybe_unused function##_int(struct platform_device *pdev)	\
	{									\
		function(pdev);							\
		return 0;							\
	}

#define glcd_remove_ptr(function) \
	__builtin_choose_expr(GLCD_REMOVE_RETURNS_INT, function##_int, function)

/* A binary attribute became const in its callbacks first, and in its group later. */
#ifdef GLCD_HAVE_CONST_BIN_ATTRIBUTE
#define glcd_bin_attribute const struct bin_attribute
#else
#define glcd_bin_attribute struct bin_attribute
#endif
#define glcd_bin_attribute_entry typeof(*((struct attribute_group *)NULL)->bin_attrs)

#ifdef GLCD_HAVE_ATOMIC_COMMIT_STRUCT
#define drm_atomic_state drm_atomic_commit
#endif

/* The hook by which a CRTC or a connector gets its first state; reset() is on its way out. */
#ifdef GLCD_HAVE_CREATE_STATE
#define GLCD_INITIAL_STATE(object) .atomic_create_state = drm_atomic_helper_##object##_create_state
#else
#define GLCD_INITIAL_STATE(object) .reset = drm_atomic_helper_##object##_reset
#endif

/*
 * Defines PREFIX_create(), an fb_create() hook for PREFIX_funcs. Later kernels look
 * the format up first, and pass it on.
 */
#ifdef GLCD_HAVE_FB_CREATE_INFO
#define GLCD_DEFINE_FB_CREATE(prefix)								\
	struct drm_framebuffer *prefix##_create(struct drm_device *drm, struct drm_file *file,	\
						const struct drm_format_info *info,		\
						const struct drm_mode_fb_cmd2 *cmd)		\
	{											\
		return drm_gem_fb_create_with_funcs(drm, file, info, cmd, &prefix##_funcs);	\
	}
#else
#define GLCD_DEFINE_FB_CREATE(prefix)								\
	struct drm_framebuffer *prefix##_create(struct drm_device *drm, struct drm_file *file,	\
						const struct drm_mode_fb_cmd2 *cmd)		\
	{											\
		return drm_gem_fb_create_with_funcs(drm, file, cmd, &prefix##_funcs);		\
	}
#endif

/*
 * Where the date is still passed on, leaving it out makes the kernel warn and libdrm
 * crash. Here and below, a member that a kernel lacks gives way to a harmless zero.
 */
#ifdef GLCD_HAVE_DRIVER_DATE
#define GLCD_DRIVER_DATE .date = "0"
#else
#define GLCD_DRIVER_DATE .minor = 0
#endif

/* A registration that fails late can leave its mark, and the clean-up then warns of each object. */
static inline int glcd_dev_register(struct drm_device *drm)
{
	int ret = drm_dev_register(drm, 0);

	if (ret)
		drm->registered = false;

	return ret;
}

#if defined(GLCD_HAVE_FBDEV_SHMEM)
#include <drm/drm_fbdev_shmem.h>
#elif defined(GLCD_HAVE_FBDEV_GENERIC_HEADER)
#include <drm/drm_fbdev_generic.h>
#endif

/* Late 6.12 has drm_client_setup() but no shmem operations for it, so those decide. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#ifdef GLCD_HAVE_CLIENTS_FOLDER
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define GLCD_FBDEV_OPS .fbdev_probe = glcd_fbdev_probe
#define glcd_fbdev_start drm_client_setup_with_color_mode
#elif defined(GLCD_HAVE_FBDEV_SHMEM)
#define GLCD_FBDEV_OPS .patchlevel = 0
#define glcd_fbdev_start drm_fbdev_shmem_setup
#else
#define GLCD_FBDEV_OPS .patchlevel = 0
#define glcd_fbdev_start drm_fbdev_generic_setup
#endif

/*
 * glcd_fbdev_probe() runs in place of the emulation's probe, and calls it. Later
 * kernels take the probe from the driver. Earlier ones have it among the helper's
 * functions, which are exchanged for ours until it is called.
 */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
static inline const struct drm_fb_helper_funcs *
glcd_fbdev_divert_probe(struct drm_fb_helper *helper)
{
	return helper->funcs;
}

static inline int glcd_fbdev_stock_probe(struct drm_fb_helper *helper,
					 struct drm_fb_helper_surface_size *sizes,
					 const struct drm_fb_helper_funcs *funcs)
{
	/* The function itself is not declared where the emulation is configured out. */
	static const struct drm_driver stock = { DRM_FBDEV_SHMEM_DRIVER_OPS };

	return stock.fbdev_probe(helper, sizes);
}
#else
static inline const struct drm_fb_helper_funcs *
glcd_fbdev_divert_probe(struct drm_fb_helper *helper)
{
	static const struct drm_fb_helper_funcs ours = { .fb_probe = glcd_fbdev_probe };
	const struct drm_fb_helper_funcs *stock = helper->funcs;

	helper->funcs = &ours;

	return stock;
}

static inline int glcd_fbdev_stock_probe(struct drm_fb_helper *helper,
					 struct drm_fb_helper_surface_size *sizes,
					 const struct drm_fb_helper_funcs *funcs)
{
	helper->funcs = funcs;

	return funcs->fb_probe(helper, sizes);
}
#endif

#if defined(GLCD_HAVE_FBDEV_SHMEM) && !defined(GLCD_HAVE_WRPROTECT_RANGE)
/*
 * Kernels without mapping_wrprotect_range() have deferred I/O that overwrites
 * the mapping of each page that a program touches through mmap(). Freeing the
 * buffer then loops for ever in shmem_undo_range(). So keep its pages until the
 * DRM device goes, when no framebuffer device is left, and mend them first.
 */
static inline void glcd_fbdev_mend_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = *(struct drm_gem_shmem_object **)data;
	pgoff_t index;

	if (!shmem)
		return;

	for (index = 0; index < shmem->base.size >> PAGE_SHIFT; index++) {
		struct folio *folio = page_folio(shmem->pages[index]);

		folio_lock(folio);
		if (folio->mapping != shmem->base.filp->f_mapping) {
			folio->mapping = shmem->base.filp->f_mapping;
			folio->index = index;
		}
		folio_unlock(folio);
	}

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

static inline void glcd_fbdev_setup(struct drm_device *drm, unsigned int bpp)
{
	struct drm_gem_shmem_object **kept = drmm_kzalloc(drm, sizeof(*kept), GFP_KERNEL);
	struct drm_gem_object *object;
	int ret;

	/* As in the kernel's own set-up, running out of memory costs only the emulation. */
	if (!kept || drmm_add_action(drm, glcd_fbdev_mend_pages, kept))
		return;

	glcd_fbdev_start(drm, bpp);
	if (!drm->fb_helper || !drm->fb_helper->fb)
		return;

	/* The emulation holds the pages already, so this only counts and cannot fail. */
	object = drm->fb_helper->fb->obj[0];
	dma_resv_lock(object->resv, NULL);
	ret = drm_gem_shmem_pin_locked(to_drm_gem_shmem_obj(object));
	dma_resv_unlock(object->resv);
	if (drm_WARN_ON(drm, ret))
		return;

	drm_gem_object_get(object);
	*kept = to_drm_gem_shmem_obj(object);
}
#else
#define glcd_fbdev_setup glcd_fbdev_start
#endif

static inline struct fb_info *glcd_fbdev_info(struct drm_fb_helper *helper)
{
#ifdef GLCD_HAVE_FB_HELPER_FBDEV
	return helper->fbdev;
#else
	return helper->info;
#endif
}

/* Older kernels share one struct fb_deferred_io among all drivers, so it must stay as it is. */
#ifdef GLCD_HAVE_FB_HELPER_FBDEFIO
#define GLCD_FBDEFIO_IS_PER_DEVICE true
#else
#define GLCD_FBDEFIO_IS_PER_DEVICE false
#endif

#endif
