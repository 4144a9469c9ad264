// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker does one job at a time on the bus, and then sleeps until the next
 * is due. It is ordinary preemptible process context throughout.
 *
 *            start            update, scrub
 *     OFF ----------> ON <------------------+
 *      ^              | |___________________|
 *      |     stop     | any failure          ^
 *      +--------------+--------> FAILED -----+ start, after a pause that doubles
 */
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include <drm/drm_managed.h>

#include "glcd.h"

#define FIRST_BACKOFF_MS	100U
#define LAST_BACKOFF_MS		5000U

/* A panel that fails again this soon after it was started has not recovered. */
#define RELAPSE_MS		1000

/* The load limit gives way to this, so that the glass never seems to have hung. */
#define LONGEST_REST_MS		1000

enum glcd_job {
	JOB_NONE,
	JOB_START,
	JOB_UPDATE,
	JOB_SCRUB,
	JOB_STOP,
};

/* Returns the next job, and sets @due to when it should begin. */
static enum glcd_job next_job(struct glcd *glcd, ktime_t now, ktime_t *due)
{
	u32 interval_ms = glcd->settings.value[GLCD_SCRUB_INTERVAL_MS];
	const struct glcd_worker *worker = &glcd->worker;
	ktime_t scrub_at = interval_ms ? ktime_add_ms(worker->scrubbed_at, interval_ms) : KTIME_MAX;

	*due = now;
	if (!worker->want_on)
		return worker->state == GLCD_STATE_OFF ? JOB_NONE : JOB_STOP;

	if (worker->state == GLCD_STATE_OFF)
		return JOB_START;
	if (worker->state == GLCD_STATE_FAILED) {
		if (!worker->retry_now)
			*due = worker->retry_at;
		return JOB_START;
	}

	if (worker->scrub_asked)
		return JOB_SCRUB;

	/* Someone who waits for the picture gets it without a rest. */
	if (!worker->awaited)
		*due = worker->rested_at;
	if (worker->new_image)
		return scrub_at <= now ? JOB_SCRUB : JOB_UPDATE;

	*due = max(*due, scrub_at);

	return interval_ms ? JOB_SCRUB : JOB_NONE;
}

/* Rounded down. A rest cut short by this is made up for, as @rested_at accumulates. */
static unsigned long jiffies_until(ktime_t due, ktime_t now)
{
	return due > now ? nsecs_to_jiffies(due - now) : 0;
}

static void schedule_next(struct glcd *glcd)
{
	struct glcd_worker *worker = &glcd->worker;
	ktime_t now = ktime_get(), due;

	lockdep_assert_held(&glcd->lock);
	if (worker->running)
		return;

	if (worker->awaited)
		mod_delayed_work(worker->queue, &worker->work, 0);
	else if (next_job(glcd, now, &due) != JOB_NONE)
		mod_delayed_work(worker->queue, &worker->work, jiffies_until(due, now));
}

static enum glcd_job take_job(struct glcd *glcd, ktime_t now)
{
	struct glcd_worker *worker = &glcd->worker;
	enum glcd_job job;
	ktime_t due;

	job = next_job(glcd, now, &due);
	if (jiffies_until(due, now))
		job = JOB_NONE;

	worker->running = true;
	worker->awaited = false;
	worker->scrub_asked = false;
	worker->retry_now = false;
	if (job == JOB_NONE)
		return job;

	glcd_panel_configure(&worker->panel, &glcd->settings);
	glcd_pins_configure(&worker->pins, &glcd->settings);

	if (worker->new_image && job != JOB_STOP) {
		memcpy(worker->image, glcd->wanted, glcd->desc.panel.geometry.size);
		worker->new_image = false;
		glcd->statistics[GLCD_STAT_FRAMES]++;
	}
	if (job == JOB_START || job == JOB_SCRUB) {
		worker->scrubbed_at = now;
		glcd_pins_distrust(&worker->pins);
	}

	return job;
}

static int do_job(struct glcd_worker *worker, enum glcd_job job)
{
	int ret = 0;

	worker->pins.interruptible = true;
	if (job == JOB_START)
		ret = glcd_power_up(&worker->power, &worker->panel, worker->image);
	else if (job == JOB_UPDATE)
		ret = glcd_panel_update(&worker->panel, worker->image);
	else if (job == JOB_SCRUB)
		ret = glcd_panel_scrub(&worker->panel, worker->image);
	worker->pins.interruptible = false;

	if (ret || job == JOB_STOP)
		glcd_power_down(&worker->power, &worker->panel);

	return ret;
}

/* The scheduler's account of this thread, as of its last switch or tick. */
static u64 cpu_time_ns(void)
{
	return READ_ONCE(current->se.sum_exec_runtime);
}

/*
 * Most jobs end before a tick has seen them. task_sched_runtime() is not exported,
 * but a pass through the scheduler brings the account up to date too.
 */
static u64 cpu_time_since(u64 before_ns)
{
	schedule();

	return cpu_time_ns() - before_ns;
}

static void account(struct glcd *glcd, ktime_t began, u64 bus_ns, u64 cpu_ns)
{
	struct glcd_worker *worker = &glcd->worker;
	const struct glcd_panel *panel = &worker->panel;
	u32 percent = glcd->settings.value[GLCD_MAX_LOAD_PERCENT];
	u64 *statistics = glcd->statistics;

	/* A sixteenth more pays for the commits and the wake-ups, which are not timed. */
	if (percent < 100) {
		ktime_t rested_at = max(worker->rested_at, began) +
				    div_u64((cpu_ns + cpu_ns / 16) * 100, percent);

		worker->rested_at = min(rested_at, ktime_add_ms(began + bus_ns, LONGEST_REST_MS));
	}

	statistics[GLCD_STAT_BUS_TIME_NS] += bus_ns;
	statistics[GLCD_STAT_CPU_TIME_NS] += cpu_ns;
	statistics[GLCD_STAT_BUS_WRITES] = panel->bus.counters.writes;
	statistics[GLCD_STAT_BUS_READS] = panel->bus.counters.reads;
	statistics[GLCD_STAT_REQUIRED_WAIT_NS] = panel->bus.counters.required_ns;
	statistics[GLCD_STAT_TIMEOUTS] = panel->bus.counters.timeouts;
	statistics[GLCD_STAT_SCROLLS] = panel->counters.scrolls;
	statistics[GLCD_STAT_SCRUBS] = panel->counters.scrubs;
	statistics[GLCD_STAT_WRONG_BYTES] = panel->counters.wrong_bytes;
}

static const char *describe_failure(int error)
{
	switch (error) {
	case -ETIMEDOUT:
		return "the panel stays busy or is not connected";
	case -ENODEV:
		return "the panel does not answer";
	default:
		return "a line or a supply cannot be switched";
	}
}

static void note_failure(struct glcd *glcd, int error)
{
	struct glcd_worker *worker = &glcd->worker;
	bool had_failed = worker->state == GLCD_STATE_FAILED;
	ktime_t now = ktime_get();

	if (!had_failed && __ratelimit(&worker->log_limit))
		dev_err(glcd->drm.dev, "%s (%pe); will keep trying\n",
			describe_failure(error), ERR_PTR(error));

	if (!had_failed && ktime_ms_delta(now, worker->retry_at) > RELAPSE_MS)
		worker->backoff_ms = 0;
	worker->backoff_ms = clamp(2 * worker->backoff_ms, FIRST_BACKOFF_MS, LAST_BACKOFF_MS);
	worker->retry_at = ktime_add_ms(now, worker->backoff_ms);
	worker->state = GLCD_STATE_FAILED;
	glcd->statistics[GLCD_STAT_FAILURES]++;
}

static void note_result(struct glcd *glcd, enum glcd_job job, int error)
{
	struct glcd_worker *worker = &glcd->worker;

	if (job == JOB_STOP || error == -ECANCELED) {
		worker->state = GLCD_STATE_OFF;
	} else if (error) {
		note_failure(glcd, error);
	} else {
		if (worker->state == GLCD_STATE_FAILED && __ratelimit(&worker->log_limit))
			dev_info(glcd->drm.dev, "the panel is back\n");
		worker->state = GLCD_STATE_ON;
	}
}

static void glcd_work(struct work_struct *work)
{
	struct glcd *glcd = container_of(to_delayed_work(work), struct glcd, worker.work);
	struct glcd_worker *worker = &glcd->worker;
	u64 cpu_before_ns = cpu_time_ns(), bus_ns, cpu_ns;
	enum glcd_job job;
	ktime_t began;
	bool awaited;
	int error;

	mutex_lock(&glcd->lock);
	began = ktime_get();
	awaited = worker->awaited;
	job = take_job(glcd, began);
	mutex_unlock(&glcd->lock);

	error = do_job(worker, job);
	bus_ns = ktime_get() - began;
	/* The first reading may have lacked some of what the thread did before it came to us. */
	cpu_ns = min(cpu_time_since(cpu_before_ns), bus_ns);

	mutex_lock(&glcd->lock);
	if (job != JOB_NONE) {
		account(glcd, began, bus_ns, cpu_ns);
		note_result(glcd, job, error);
	}
	/* Those who would not wait leave no debt for the others to sit out. */
	if (awaited)
		worker->rested_at = 0;
	worker->running = false;
	WRITE_ONCE(worker->rounds, worker->rounds + 1);
	schedule_next(glcd);
	mutex_unlock(&glcd->lock);

	wake_up_all(&worker->done);
}

/* Whether the worker would take &glcd.wanted up at once, only to find nothing to send. */
static bool is_already_shown(const struct glcd *glcd)
{
	const struct glcd_worker *worker = &glcd->worker;

	if (worker->state != GLCD_STATE_ON || worker->running || worker->new_image ||
	    worker->rested_at > ktime_get())
		return false;

	return !memcmp(worker->image, glcd->wanted, glcd->desc.panel.geometry.size);
}

/**
 * glcd_worker_new_image() - have &glcd.wanted sent, in place of any not yet begun
 * @glcd: the device, locked
 */
void glcd_worker_new_image(struct glcd *glcd)
{
	if (is_already_shown(glcd)) {
		glcd->statistics[GLCD_STAT_FRAMES]++;
		return;
	}

	glcd->worker.new_image = true;
	schedule_next(glcd);
}

/**
 * glcd_worker_new_settings() - note that &glcd.settings has changed
 * @glcd: the device, locked
 */
void glcd_worker_new_settings(struct glcd *glcd)
{
	glcd->worker.retry_now = true;
	schedule_next(glcd);
}

/**
 * glcd_worker_switch() - have the panel switched on or off, without waiting
 * @glcd: the device
 * @on: which
 */
void glcd_worker_switch(struct glcd *glcd, bool on)
{
	mutex_lock(&glcd->lock);
	glcd->worker.want_on = on && !glcd->worker.stopped;
	WRITE_ONCE(glcd->worker.pins.interrupt, !glcd->worker.want_on);
	schedule_next(glcd);
	mutex_unlock(&glcd->lock);
}

/* Has the next job begun at once. Returns the count of rounds at which it is done. */
static unsigned long hurry(struct glcd *glcd, bool scrub)
{
	struct glcd_worker *worker = &glcd->worker;
	unsigned long round;

	mutex_lock(&glcd->lock);
	/* A job under way has taken its picture already. */
	round = worker->rounds + (worker->running ? 2 : 1);
	worker->scrub_asked |= scrub;
	worker->awaited = true;
	schedule_next(glcd);
	mutex_unlock(&glcd->lock);

	return round;
}

static bool has_done(struct glcd *glcd, unsigned long round)
{
	return (long)(READ_ONCE(glcd->worker.rounds) - round) >= 0;
}

/**
 * glcd_worker_sync() - wait until the panel has caught up; two jobs at most
 * @glcd: the device
 * @scrub: scrub it as well
 *
 * Return: 0, -EIO if the panel has failed, or -ERESTARTSYS if the caller is killed.
 */
int glcd_worker_sync(struct glcd *glcd, bool scrub)
{
	unsigned long round = hurry(glcd, scrub);
	int ret;

	ret = wait_event_killable(glcd->worker.done, has_done(glcd, round));

	mutex_lock(&glcd->lock);
	if (!ret && glcd->worker.state == GLCD_STATE_FAILED)
		ret = -EIO;
	mutex_unlock(&glcd->lock);

	return ret;
}

/**
 * glcd_worker_drain() - wait until a panel that was told to switch off has done so
 * @glcd: the device
 *
 * This is quick on any bus, as a frame under way is cut short.
 */
void glcd_worker_drain(struct glcd *glcd)
{
	unsigned long round = hurry(glcd, false);

	wait_event(glcd->worker.done, has_done(glcd, round));
}

/**
 * glcd_worker_stop() - switch the panel off for good, and wait for that
 * @glcd: the device
 *
 * Afterwards the lines are parked, and nothing uses them.
 */
void glcd_worker_stop(struct glcd *glcd)
{
	mutex_lock(&glcd->lock);
	glcd->worker.stopped = true;
	mutex_unlock(&glcd->lock);

	glcd_worker_switch(glcd, false);
	glcd_worker_drain(glcd);
	cancel_delayed_work_sync(&glcd->worker.work);
}

static void glcd_worker_release(void *data)
{
	struct glcd *glcd = data;

	glcd_worker_stop(glcd);
	destroy_workqueue(glcd->worker.queue);
}

/**
 * glcd_worker_init() - set the worker up, with all the memory that it will use
 * @glcd: the device, with its description read
 * @lines: the panel's lines, which must outlive the device's other resources
 *
 * Changes no pin. The worker stops by itself when the device is unbound.
 *
 * Return: 0 or a negative errno.
 */
int glcd_worker_init(struct glcd *glcd, const struct glcd_lines *lines)
{
	const struct glcd_panel_config *config = &glcd->desc.panel;
	size_t panel_size = glcd_panel_memory(&config->geometry);
	size_t size = panel_size + 2 * config->geometry.size;
	struct glcd_worker *worker = &glcd->worker;
	struct device *dev = glcd->drm.dev;
	u8 *memory;
	int ret;

	ret = glcd_power_init(dev, &worker->power);
	if (ret)
		return ret;

	memory = drmm_kzalloc(&glcd->drm, size, GFP_KERNEL);
	if (!memory)
		return -ENOMEM;
	worker->image = memory + panel_size;
	glcd->wanted = worker->image + config->geometry.size;
	glcd->statistics[GLCD_STAT_MEMORY_BYTES] = sizeof(*glcd) + size;

	glcd_pins_init(&worker->pins, lines);
	glcd_pins_configure(&worker->pins, &glcd->settings);
	glcd_panel_init(&worker->panel, config, &glcd_gpio_ops, &worker->pins, memory);
	glcd_panel_configure(&worker->panel, &glcd->settings);

	ratelimit_default_init(&worker->log_limit);
	init_waitqueue_head(&worker->done);
	INIT_DELAYED_WORK(&worker->work, glcd_work);
	worker->queue = alloc_ordered_workqueue("glcd", 0);
	if (!worker->queue)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, glcd_worker_release, glcd);
}
