// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's fbdev emulation, made to show all that is written to it wherever
 * it is panned, to be clear until then, and to leave fbcon's drawing to console.c.
 */
#include <linux/console.h>
#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_managed.h>

#include "clip.h"
#include "compat.h"
#include "glcd.h"

static struct glcd *owner_of(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_glcd(helper->dev);
}

static void damage_rows(struct fb_info *info, unsigned int first, unsigned int end)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;

	spin_lock_irq(&helper->damage_lock);
	clip->x1 = 0;
	clip->x2 = max_t(unsigned int, clip->x2, info->var.xres);
	clip->y1 = min_t(unsigned int, clip->y1, first);
	clip->y2 = max_t(unsigned int, clip->y2, end);
	spin_unlock_irq(&helper->damage_lock);

	schedule_work(&helper->damage_work);
}

static void damage_bytes(struct fb_info *info, unsigned long start, unsigned long end)
{
	u32 pitch = info->fix.line_length;

	end = min_t(unsigned long, end, pitch * info->var.yres_virtual);
	if (start < end)
		damage_rows(info, start / pitch, DIV_ROUND_UP(end, pitch));
}

static const struct fb_ops *begin_drawing(struct glcd *glcd)
{
	mutex_lock(&glcd->lock);
	WRITE_ONCE(glcd->fbdev.drawn, true);
	mutex_unlock(&glcd->lock);

	return glcd->fbdev.stock_ops;
}

/*
 * The emulation finds no damage below the first yres rows, though a pan may have
 * put those on show. Nor does it for a write within one row that ends at the row's
 * end, whose right edge it takes for 0: a program that writes row by row would
 * show nothing.
 */
static ssize_t glcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *pos)
{
	ssize_t ret = begin_drawing(owner_of(info))->fb_write(info, buf, count, pos);
	u32 pitch = info->fix.line_length;
	u32 end = *pos;

	if (ret <= 0)
		return ret;

	if (end > pitch * info->var.yres)
		damage_bytes(info, end - ret, end);
	else if (end % pitch == 0)
		damage_bytes(info, end - pitch, end);

	return ret;
}

/* In place of the emulation's, which also stops at row yres. */
static void glcd_fbdev_deferred_io(struct fb_info *info, struct list_head *pagerefs)
{
	unsigned long start = ULONG_MAX, end = 0;
	struct fb_deferred_io_pageref *pageref;

	list_for_each_entry(pageref, pagerefs, list) {
		start = min(start, pageref->offset);
		end = max(end, pageref->offset + PAGE_SIZE);
	}

	damage_bytes(info, start, end);
}

static int glcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	return begin_drawing(owner_of(info))->fb_mmap(info, vma);
}

/* A program may declare a smaller picture, but the plane still shows a whole panel's. */
static int glcd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct glcd *glcd = owner_of(info);
	int ret;

	ret = glcd->fbdev.stock_ops->fb_check_var(var, info);
	if (ret)
		return ret;

	if (var->xoffset > var->xres_virtual - glcd->mode.hdisplay ||
	    var->yoffset > var->yres_virtual - glcd->mode.vdisplay)
		return -EINVAL;

	return 0;
}

/*
 * The emulation moves its modeset by the difference from the offsets in @info. But
 * FBIOPUT_VSCREENINFO has stored the new ones there already, so its pan would be
 * lost, and every later one be out by as much.
 */
static int glcd_fbdev_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_client_dev *client = &helper->client;
	struct drm_mode_set *modeset;

	if (oops_in_progress)
		return -EBUSY;

	/* Without our deferred I/O, nothing has copied these rows from the shadow buffer. */
	if (!GLCD_FBDEFIO_IS_PER_DEVICE && var->yoffset)
		damage_rows(info, var->yoffset, var->yoffset + info->var.yres);

	mutex_lock(&client->modeset_mutex);
	drm_client_for_each_modeset(modeset, client) {
		modeset->x = info->var.xoffset;
		modeset->y = info->var.yoffset;
	}
	mutex_unlock(&client->modeset_mutex);

	return owner_of(info)->fbdev.stock_ops->fb_pan_display(var, info);
}

static void glcd_fbdev_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct glcd_fbdev *fbdev = &owner_of(info)->fbdev;

	WRITE_ONCE(fbdev->drawn, true);
	glcd_console_imageblit(&fbdev->console, fbdev->stock_ops, info, image);
}

static void glcd_fbdev_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct glcd_fbdev *fbdev = &owner_of(info)->fbdev;

	WRITE_ONCE(fbdev->drawn, true);
	glcd_console_fillrect(&fbdev->console, fbdev->stock_ops, info, rect);
}

static void glcd_fbdev_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	glcd_clip_copyarea(owner_of(info)->fbdev.stock_ops, info, area);
}

static const struct fb_ops *with_ours(struct fb_ops *copy, const struct fb_ops *stock)
{
	*copy = *stock;
	copy->fb_write = glcd_fbdev_write;
	copy->fb_mmap = glcd_fbdev_mmap;
	copy->fb_check_var = glcd_fbdev_check_var;
	copy->fb_pan_display = glcd_fbdev_pan_display;
	copy->fb_imageblit = glcd_fbdev_imageblit;
	copy->fb_fillrect = glcd_fbdev_fillrect;
	copy->fb_copyarea = glcd_fbdev_copyarea;

	return copy;
}

/**
 * glcd_fbdev_probe() - have the emulation make its framebuffer, and wrap its operations
 * @helper: the emulation
 * @sizes: what it wants
 *
 * fbcon draws while the framebuffer is being registered, which comes next. So this is
 * the last moment at which the operations can become ours.
 *
 * Return: 0 or a negative errno.
 */
int glcd_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct glcd_fbdev *fbdev = &to_glcd(helper->dev)->fbdev;
	struct fb_info *info;
	void *ops;
	int ret;

	ops = drmm_kmalloc(helper->dev, sizeof(*info->fbops), GFP_KERNEL);
	if (!ops)
		return -ENOMEM;

	ret = glcd_fbdev_stock_probe(helper, sizes, fbdev->stock_funcs);
	if (ret)
		return ret;

	info = glcd_fbdev_info(helper);
	fbdev->stock_ops = info->fbops;
	info->fbops = with_ours(ops, info->fbops);
	if (GLCD_FBDEFIO_IS_PER_DEVICE && info->fbdefio)
		info->fbdefio->deferred_io = glcd_fbdev_deferred_io;
	glcd_console_attach(&fbdev->console, info);

	return 0;
}

/**
 * glcd_fbdev_before_probe() - see to it that the emulation calls glcd_fbdev_probe()
 * @glcd: the device, whose modes are being asked for
 *
 * Older kernels make their helper, probe and register in one call, and give a driver
 * no hook in between. But they do ask for its modes just before the probe.
 */
void glcd_fbdev_before_probe(struct glcd *glcd)
{
	struct glcd_fbdev *fbdev = &glcd->fbdev;

	/* Programs ask too, and for them the helper could go at any moment. */
	if (READ_ONCE(fbdev->starter) != current || !glcd->drm.fb_helper)
		return;

	WRITE_ONCE(fbdev->starter, NULL);
	fbdev->stock_funcs = glcd_fbdev_divert_probe(glcd->drm.fb_helper);
}

static void follow_settings(struct glcd *glcd, struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	enum glcd_console_style style;
	bool invert;

	console_lock();

	mutex_lock(&glcd->lock);
	style = glcd->settings.value[GLCD_CONSOLE];
	invert = glcd->settings.value[GLCD_INVERT];
	/* A glass that is dark all over looks like a fault of the contrast voltage. */
	if (!glcd->fbdev.drawn) {
		memset(info->screen_buffer, invert ? 0x00 : 0xff, info->fix.smem_len);
		damage_rows(info, 0, info->var.yres_virtual);
	}
	mutex_unlock(&glcd->lock);

	glcd_console_restyle(&glcd->fbdev.console, info, style, invert);
	console_unlock();

	/* Where the emulation has a shadow buffer, this is what copies it to the plane's. */
	flush_work(&helper->damage_work);
}

/**
 * glcd_fbdev_hold() - keep the glass as it is until glcd_fbdev_restyle()
 * @glcd: the device, locked
 *
 * For a change of invert or console, which would otherwise flash a negative.
 */
void glcd_fbdev_hold(struct glcd *glcd)
{
	lockdep_assert_held(&glcd->lock);

	glcd->fbdev.holds++;
}

/**
 * glcd_fbdev_restyle() - redraw what depends on invert and console, and end a hold
 * @glcd: the device, not locked
 *
 * Return: 0 or a negative errno.
 */
int glcd_fbdev_restyle(struct glcd *glcd)
{
	if (glcd->fbdev.info)
		follow_settings(glcd, glcd->fbdev.info);

	mutex_lock(&glcd->lock);
	glcd->fbdev.holds--;
	mutex_unlock(&glcd->lock);

	return glcd_plane_redraw(glcd);
}

/**
 * glcd_fbdev_init() - offer /dev/fbN, where the kernel can; the card works without
 * @glcd: the device, registered
 */
void glcd_fbdev_init(struct glcd *glcd)
{
	struct drm_device *drm = &glcd->drm;
	struct drm_fb_helper *helper;

	if (glcd_console_init(&glcd->fbdev.console, drm, glcd->mode.hdisplay, glcd->mode.vdisplay))
		return;

	/* What fbcon draws before it has the console's style must not reach the panel. */
	mutex_lock(&glcd->lock);
	glcd_fbdev_hold(glcd);
	mutex_unlock(&glcd->lock);

	WRITE_ONCE(glcd->fbdev.starter, current);
	glcd_fbdev_setup(drm, glcd->desc.fbdev_bpp);
	WRITE_ONCE(glcd->fbdev.starter, NULL);

	helper = drm->fb_helper;
	if (helper && helper->fb)
		glcd->fbdev.info = glcd_fbdev_info(helper);

	/* If this fails, the next commit converts all that was held back. */
	glcd_fbdev_restyle(glcd);

	/* Only a console sets the mode unasked, and it may be on another display. */
	if (glcd->fbdev.info)
		drm_client_modeset_commit(&helper->client);
}
