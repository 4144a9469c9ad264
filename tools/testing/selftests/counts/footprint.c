// SPDX-License-Identifier: GPL-2.0-only
/* What a panel takes from the machine, as the kernel's trace events show it. */
#include "lib/measure.h"
#include "lib/trace.h"

#define SLAB_EVENTS	"kmem:kmalloc kmem:kmem_cache_alloc "
#define WORK_EVENTS	"workqueue:workqueue_execute_start workqueue:workqueue_execute_end "
#define TIMER_EVENTS	"timer:hrtimer_expire_entry timer:timer_expire_entry "

#define MAX_BLOCKS	4096

static bool is_ours(const struct event *event)
{
	return strstr(event->details, "glcd");
}

static void flushing(const struct panel *panel)
{
	struct client client = client_open(panel);
	unsigned int pin_writes = 0, atomic_writes = 0, ours = 0, others = 0;
	struct event event;
	int worker = 0;
	FILE *trace;

	trace_start(SLAB_EVENTS WORK_EVENTS "kmem:mm_page_alloc gpio:gpio_value");
	draw_scrolled(&client.buffer.surface, 8);
	kms_show(&client.kms, &client.buffer);
	panel_flush(panel);
	client_draw(&client, rect(8, 8, 16, 16));
	panel_flush(panel);
	panel_scrub(panel);

	for (trace = trace_stop(); trace_next(trace, &event);) {
		if (strstr(event.name, "workqueue")) {
			if (is_ours(&event))
				worker = strstr(event.name, "start") ? event.pid : 0;
		} else if (strstr(event.name, "gpio")) {
			pin_writes++;
			atomic_writes += event.interrupts_off || event.in_interrupt;
			require(event.pid == worker, "a pin was used outside the worker");
		} else if (worker && event.pid == worker && !event.in_interrupt) {
			ours++;
		} else {
			others++;
		}
	}
	require(pin_writes && others, "the trace misses pin writes or the commits' allocations");

	panel_row("footprint", panel);
	figure_at_most("allocations in flushes", ours, 0);
	figure_at_most("pin writes with interrupts off", atomic_writes, 0);
	expect_goals();
}

static uint64_t detail(const struct event *event, const char *key, int base)
{
	const char *found = strstr(event->details, key);

	return found ? strtoull(found + strlen(key), NULL, base) : 0;
}

/* The bytes that the whole kernel allocated, and did not free, while it was traced. */
static uint64_t bytes_kept(FILE *trace)
{
	static struct { uint64_t address, size; } blocks[MAX_BLOCKS];
	unsigned int count = 0;
	struct event event;
	uint64_t total = 0;

	while (trace_next(trace, &event)) {
		uint64_t address = detail(&event, "ptr=", 16);
		uint64_t size = detail(&event, "bytes_alloc=", 10);

		if (size) {
			require(count < MAX_BLOCKS, "more than %d blocks are kept", MAX_BLOCKS);
			blocks[count].address = address;
			blocks[count++].size = size;
			continue;
		}
		for (unsigned int i = count; i--;) {
			if (blocks[i].address == address) {
				blocks[i] = blocks[--count];
				break;
			}
		}
	}
	while (count)
		total += blocks[--count].size;

	return total;
}

/* The large blocks that the driver holds, which come from no slab. */
static uint64_t bytes_mapped(void)
{
	FILE *list = fopen("/proc/vmallocinfo", "re");
	unsigned long pages;
	uint64_t total = 0;
	char line[256];

	require(list, "/proc/vmallocinfo: %m");
	while (fgets(line, sizeof(line), list)) {
		const char *field = strstr(line, " pages=");

		if (strstr(line, "[glcd]") && field && sscanf(field, " pages=%lu", &pages) == 1)
			total += pages * getpagesize();
	}
	fclose(list);

	return total;
}

static void probing(const struct panel *panel)
{
	uint64_t kept, own, others;

	panel_unbind(panel);
	others = bytes_mapped();
	trace_start(SLAB_EVENTS "kmem:kfree kmem:kmem_cache_free");
	panel_bind(panel);
	panel_flush(panel);
	kept = bytes_kept(trace_stop()) + bytes_mapped() - others;
	own = panel_statistic(panel, "memory_bytes");
	require(kept >= own, "the trace misses the driver's own memory");

	panel_row("footprint", panel);
	figure("driver's KiB", own / 1024.0);
	figure_at_most("with DRM's and sysfs's", kept / 1024.0, 512);
	expect_goals();
}

static void idling(const struct panel *panel)
{
	struct client client = client_open(panel);
	unsigned int wake_ups = 0;
	struct event event;
	struct cost cost;
	FILE *trace;

	/* After a flip, DRM keeps the vertical blank running for five seconds. */
	kms_flip(&client.kms, &client.buffer);
	sleep_ms(6000);

	cost = cost_now(panel);
	trace_start(WORK_EVENTS TIMER_EVENTS);
	sleep_ms(30000);
	for (trace = trace_stop(); trace_next(trace, &event);)
		wake_ups += is_ours(&event);

	panel_row("idle", panel);
	figure_at_most("wake-ups", wake_ups, 0);
	figure_at_most("pin writes", cost_since(panel, cost).pin_writes, 0);

	cost = cost_now(panel);
	panel_scrub(panel);
	cost = cost_since(panel, cost);
	figure("writes a scrub", cost.writes);
	figure("% with one in 10 s", 100 * cost.bus_time / (10 * NS_PER_S));
	expect_goals();
}

static const struct test_case cases[] = {
	{ "flushing allocates nothing, and leaves interrupts on", flushing, NULL },
	{ "a panel takes under 512 KiB", probing, is_write_only },
	{ "an idle panel costs nothing but its scrub", idling, is_write_only },
};

int main(int argc, char **argv)
{
	await_all_panels();
	return RUN_CASES(argc, argv, cases);
}
