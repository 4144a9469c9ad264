// SPDX-License-Identifier: GPL-2.0-only
/* The primary plane: converts what a commit has damaged, and tells the worker. */
#include <linux/completion.h>
#include <linux/dma-direction.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>

#include "compat.h"
#include "core/convert/convert.h"
#include "glcd.h"

/* Clips may overlap, so past this many their bounding box bounds the work. */
#define MAX_SEPARATE_CLIPS	16

static const u32 glcd_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_XBGR8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R8,
	DRM_FORMAT_R1,
};

static const u64 glcd_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID
};

static enum glcd_format format_of(const struct drm_framebuffer *fb)
{
	switch (fb->format->format) {
	case DRM_FORMAT_XBGR8888:
		return GLCD_XBGR8888;
	case DRM_FORMAT_RGB565:
		return GLCD_RGB565;
	case DRM_FORMAT_R8:
		return GLCD_R8;
	case DRM_FORMAT_R1:
		return GLCD_R1;
	default:
		/* Premultiplied ARGB over the black behind a primary plane is its RGB. */
		return GLCD_XRGB8888;
	}
}

/* @clip is in the framebuffer's coordinates, and may reach outside what is shown. */
static void convert_clip(struct glcd *glcd, const struct glcd_source *source, struct drm_rect clip)
{
	const u32 *value = glcd->settings.value;
	const struct glcd_style style = {
		.rendering = value[GLCD_RENDERING],
		.threshold = value[GLCD_THRESHOLD],
		.invert = value[GLCD_INVERT],
		.rotation = glcd->desc.rotation,
	};
	struct drm_rect shown;
	struct glcd_rect damage;

	drm_rect_init(&shown, source->x, source->y, glcd->mode.hdisplay, glcd->mode.vdisplay);
	if (!drm_rect_intersect(&clip, &shown))
		return;

	drm_rect_translate(&clip, -shown.x1, -shown.y1);
	damage = (struct glcd_rect){ clip.x1, clip.y1, clip.x2, clip.y2 };
	glcd_convert(&glcd->desc.panel.geometry, glcd->wanted, glcd->convert_memory, source,
		     &style, &damage);
}

static void convert_damage(struct glcd *glcd, const struct drm_plane_state *old,
			   struct drm_plane_state *new)
{
	const struct glcd_source source = {
		.pixels = to_drm_shadow_plane_state(new)->data[0].vaddr,
		.pitch = new->fb->pitches[0],
		.format = format_of(new->fb),
		.x = new->src.x1 >> 16,
		.y = new->src.y1 >> 16,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (glcd->outdated || !old->visible) {
		drm_rect_init(&clip, 0, 0, new->fb->width, new->fb->height);
		convert_clip(glcd, &source, clip);
	} else if (drm_plane_get_damage_clips_count(new) > MAX_SEPARATE_CLIPS) {
		if (drm_atomic_helper_damage_merged(old, new, &clip))
			convert_clip(glcd, &source, clip);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip)
			convert_clip(glcd, &source, clip);
	}
	glcd->outdated = false;
}

struct fb_call {
	int (*function)(struct drm_framebuffer *fb);
	struct drm_framebuffer *fb;
	int ret;
	struct work_struct work;
	struct completion done;
};

static void fb_call_work(struct work_struct *work)
{
	struct fb_call *call = container_of(work, struct fb_call, work);

	call->ret = call->function(call->fb);
	complete(&call->done);
}

/*
 * For what must not be given up, though it waits interruptibly for the buffer's
 * fences or its exporter. The signal stays pending, so trying again here could
 * fail for ever; a kernel thread gets none.
 */
static int despite_signals(int (*function)(struct drm_framebuffer *fb), struct drm_framebuffer *fb)
{
	struct fb_call call = { .function = function, .fb = fb, .ret = function(fb) };

	if (call.ret != -ERESTARTSYS && call.ret != -EINTR)
		return call.ret;

	init_completion(&call.done);
	INIT_WORK_ONSTACK(&call.work, fb_call_work);
	queue_work(system_long_wq, &call.work);
	wait_for_completion(&call.done);
	destroy_work_on_stack(&call.work);

	return call.ret;
}

static int begin_cpu_access(struct drm_framebuffer *fb)
{
	return drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE);
}

/* The commit is past the point where it could be refused and tried again. */
static int begin_reading(struct drm_plane_state *state)
{
	if (to_drm_shadow_plane_state(state)->data[0].is_iomem)
		return -EOPNOTSUPP;

	return despite_signals(begin_cpu_access, state->fb);
}

static void glcd_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	const struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct glcd *glcd = to_glcd(plane->dev);
	int idx, ret;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	ret = new->visible ? begin_reading(new) : 0;

	mutex_lock(&glcd->lock);
	if (!new->visible) {
		memset(glcd->wanted, 0, glcd->desc.panel.geometry.size);
		glcd_convert_forget(glcd->convert_memory);
	} else if (!ret && !glcd->fbdev.holds) {
		convert_damage(glcd, old, new);
	} else {
		glcd->outdated = true;
	}
	glcd->statistics[GLCD_STAT_COMMITS]++;
	glcd_worker_new_image(glcd);
	mutex_unlock(&glcd->lock);

	if (ret)
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer: %pe\n", ERR_PTR(ret));
	else if (new->visible)
		drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);

	drm_dev_exit(idx);
}

static int glcd_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	/* It cannot be moved, but may keep its framebuffer while the CRTC is disabled. */
	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

static const struct drm_plane_helper_funcs glcd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = glcd_plane_atomic_check,
	.atomic_update = glcd_plane_atomic_update,
};

static const struct drm_plane_funcs glcd_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static int damage_all(struct drm_framebuffer *fb)
{
	return drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
}

/**
 * glcd_plane_redraw() - commit the framebuffer on show again, whoever owns it
 * @glcd: the device
 *
 * No signal stops this, as the change that calls for it has been made already.
 *
 * Return: 0 or a negative errno.
 */
int glcd_plane_redraw(struct glcd *glcd)
{
	struct drm_plane *plane = &glcd->plane;
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);

	if (!fb)
		return 0;

	ret = despite_signals(damage_all, fb);
	drm_framebuffer_put(fb);

	return ret;
}

static void free_convert_memory(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

/**
 * glcd_plane_init() - create the plane
 * @glcd: the device
 *
 * Return: 0 or a negative errno.
 */
int glcd_plane_init(struct glcd *glcd)
{
	struct drm_plane *plane = &glcd->plane;
	size_t size = glcd_convert_memory(&glcd->desc.panel.geometry);
	int ret;

	glcd->convert_memory = vzalloc(size);
	if (!glcd->convert_memory)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(&glcd->drm, free_convert_memory, glcd->convert_memory);
	if (ret)
		return ret;
	glcd->statistics[GLCD_STAT_MEMORY_BYTES] += size;

	ret = drm_universal_plane_init(&glcd->drm, plane, 0, &glcd_plane_funcs, glcd_formats,
				       ARRAY_SIZE(glcd_formats), glcd_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(plane, &glcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(plane);

	return 0;
}
