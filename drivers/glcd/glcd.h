/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A commit converts what is damaged into &glcd.wanted and returns. The worker,
 * which alone touches the bus, takes a copy and sends what the panel lacks.
 */
#ifndef GLCD_H
#define GLCD_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "fbdev.h"
#include "pins.h"
#include "power.h"
#include "tree.h"

enum glcd_state {
	GLCD_STATE_OFF,
	GLCD_STATE_ON,
	GLCD_STATE_FAILED,	/* should be on, and will be tried again */
};

enum glcd_statistic {
	GLCD_STAT_COMMITS,
	GLCD_STAT_FRAMES,
	GLCD_STAT_SCROLLS,
	GLCD_STAT_SCRUBS,
	GLCD_STAT_BUS_WRITES,
	GLCD_STAT_BUS_READS,
	GLCD_STAT_BUS_TIME_NS,
	GLCD_STAT_REQUIRED_WAIT_NS,
	GLCD_STAT_CPU_TIME_NS,
	GLCD_STAT_TIMEOUTS,
	GLCD_STAT_FAILURES,
	GLCD_STAT_WRONG_BYTES,
	GLCD_STAT_MEMORY_BYTES,
	GLCD_STAT_COUNT
};

/**
 * struct glcd_worker - the worker; the first group is its alone, the rest under &glcd.lock
 * @panel: the panel
 * @pins: its pins
 * @power: its supplies
 * @image: the copy of &glcd.wanted being sent; others may read it under &glcd.lock
 * @queue: runs @work
 * @work: does one job
 * @rounds: how often @work has run
 * @done: woken each time
 * @state: of the panel, as the last job left it
 * @running: a job is under way, and will schedule the next
 * @stopped: the device is going; the panel is not to be switched on again
 * @want_on: the CRTC is active
 * @new_image: &glcd.wanted has changed since it was copied
 * @scrub_asked: a scrub has been asked for
 * @awaited: someone is waiting for the next job
 * @rested_at: when the CPU time used so far is within the load limit
 * @scrubbed_at: when the last start or scrub began
 * @retry_at: when a failed panel is tried again
 * @retry_now: a setting has changed, which may be the cure for a failed panel
 * @backoff_ms: the last pause between tries
 * @log_limit: for this panel's reports of failure and recovery
 */
struct glcd_worker {
	struct glcd_panel panel;
	struct glcd_pins pins;
	struct glcd_power power;
	u8 *image;

	struct workqueue_struct *queue;
	struct delayed_work work;
	unsigned long rounds;
	wait_queue_head_t done;
	enum glcd_state state;
	bool running;
	bool stopped;
	bool want_on;
	bool new_image;
	bool scrub_asked;
	bool awaited;
	ktime_t rested_at;
	ktime_t scrubbed_at;
	ktime_t retry_at;
	bool retry_now;
	unsigned int backoff_ms;
	struct ratelimit_state log_limit;
};

/**
 * struct glcd - one panel; lives until the last file on it is closed
 * @drm: the DRM device
 * @plane: its only plane
 * @crtc: its only CRTC
 * @encoder: its only encoder
 * @connector: its only connector
 * @mode: its only mode
 * @vblank_timer: stands in for the vertical blank that the module does not signal
 * @vblank_wanted: the timer is to go on
 * @fbdev: what we add to the fbdev emulation
 * @desc: what the tree says; constant
 * @lock: see there
 * @settings: the present settings
 * @wanted: the picture that the glass should show
 * @convert_memory: what the conversion keeps from one commit to the next
 * @outdated: all of @wanted must be converted again, whatever the damage
 * @statistics: by &enum glcd_statistic
 * @worker: the worker
 */
struct glcd {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct hrtimer vblank_timer;
	bool vblank_wanted;
	struct glcd_fbdev fbdev;
	struct glcd_description desc;

	/* Guards all below, but what is the worker's alone. Never held over the bus. */
	struct mutex lock;
	struct glcd_settings settings;
	u8 *wanted;
	void *convert_memory;
	bool outdated;
	u64 statistics[GLCD_STAT_COUNT];
	struct glcd_worker worker;
};

static inline struct glcd *to_glcd(struct drm_device *drm)
{
	return container_of(drm, struct glcd, drm);
}

/* connector.c */
bool glcd_mode_rate_is_sane(const struct glcd *glcd, const struct drm_display_mode *mode);
int glcd_connector_init(struct glcd *glcd);

/* crtc.c */
int glcd_crtc_init(struct glcd *glcd);
int glcd_crtc_wait_for_commit(struct glcd *glcd);

/* plane.c */
int glcd_plane_init(struct glcd *glcd);
int glcd_plane_redraw(struct glcd *glcd);

/* report.c */
extern const char *const glcd_statistic_names[GLCD_STAT_COUNT];
size_t glcd_read_picture(struct glcd *glcd, char *buf, loff_t offset, size_t count);
void glcd_debugfs_init(struct drm_minor *minor);

/* sysfs.c */
extern const struct attribute_group *glcd_sysfs_groups[];
void glcd_sysfs_init(void);

/* worker.c */
int glcd_worker_init(struct glcd *glcd, const struct glcd_lines *lines);
void glcd_worker_new_image(struct glcd *glcd);
void glcd_worker_new_settings(struct glcd *glcd);
void glcd_worker_switch(struct glcd *glcd, bool on);
int glcd_worker_sync(struct glcd *glcd, bool scrub);
void glcd_worker_drain(struct glcd *glcd);
void glcd_worker_stop(struct glcd *glcd);

#endif
