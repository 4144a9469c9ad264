// SPDX-License-Identifier: GPL-2.0-only
/* The counters and the picture, as debugfs shows them and sysfs borrows them. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_file.h>

#include "glcd.h"

const char *const glcd_statistic_names[GLCD_STAT_COUNT] = {
	[GLCD_STAT_COMMITS] = "commits",
	[GLCD_STAT_FRAMES] = "frames",
	[GLCD_STAT_SCROLLS] = "scrolls",
	[GLCD_STAT_SCRUBS] = "scrubs",
	[GLCD_STAT_BUS_WRITES] = "bus_writes",
	[GLCD_STAT_BUS_READS] = "bus_reads",
	[GLCD_STAT_BUS_TIME_NS] = "bus_time_ns",
	[GLCD_STAT_REQUIRED_WAIT_NS] = "required_wait_ns",
	[GLCD_STAT_CPU_TIME_NS] = "cpu_time_ns",
	[GLCD_STAT_TIMEOUTS] = "timeouts",
	[GLCD_STAT_FAILURES] = "failures",
	[GLCD_STAT_WRONG_BYTES] = "wrong_bytes",
	[GLCD_STAT_MEMORY_BYTES] = "memory_bytes",
};

static u8 pbm_byte(const struct glcd_geometry *glass, const u8 *image, unsigned int index)
{
	unsigned int x = index * 8 % glass->width, y = index * 8 / glass->width;
	unsigned int bit;
	u8 byte = 0;

	for (bit = 0; bit < 8; bit++)
		byte = byte << 1 | glcd_image_dot(glass, image, x + bit, y);

	return byte;
}

/**
 * glcd_read_picture() - read part of the wanted picture, as a binary PBM file
 * @glcd: the device
 * @buf: receives the bytes
 * @offset: where in the file to begin
 * @count: the most bytes to read
 *
 * Return: the bytes read, 0 at the end.
 */
size_t glcd_read_picture(struct glcd *glcd, char *buf, loff_t offset, size_t count)
{
	const struct glcd_geometry *glass = &glcd->desc.panel.geometry;
	char header[16];
	size_t lead = scnprintf(header, sizeof(header), "P4\n%u %u\n", glass->width, glass->height);
	size_t size = lead + glass->width / 8 * glass->height;
	size_t at;

	if (offset >= size)
		return 0;
	count = min_t(size_t, count, size - offset);

	mutex_lock(&glcd->lock);
	for (at = offset; at < offset + count; at++)
		*buf++ = at < lead ? header[at] : pbm_byte(glass, glcd->wanted, at - lead);
	mutex_unlock(&glcd->lock);

	return count;
}

static int picture_show(struct seq_file *file, void *unused)
{
	char *buf;
	size_t room = seq_get_buf(file, &buf);
	size_t used = glcd_read_picture(file->private, buf, 0, room);

	/* A full buffer counts as an overflow, and we are called again with a larger. */
	seq_commit(file, used);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

static int counters_show(struct seq_file *file, void *unused)
{
	struct glcd *glcd = file->private;
	unsigned int i;

	mutex_lock(&glcd->lock);
	for (i = 0; i < GLCD_STAT_COUNT; i++)
		seq_printf(file, "%s %llu\n", glcd_statistic_names[i], glcd->statistics[i]);
	mutex_unlock(&glcd->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

/**
 * glcd_debugfs_init() - add our files to the card's debugfs folder
 * @minor: the card
 */
void glcd_debugfs_init(struct drm_minor *minor)
{
	struct glcd *glcd = to_glcd(minor->dev);

	debugfs_create_file("counters", 0444, minor->debugfs_root, glcd, &counters_fops);
	debugfs_create_file("picture", 0400, minor->debugfs_root, glcd, &picture_fops);
}
