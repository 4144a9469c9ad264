// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation in the probe, of an object or of pages, fails in turn. For the debug kernel. */
#include <glob.h>

#include "lib/load.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"
#define FAIL_PAGES	"/sys/kernel/debug/fail_page_alloc"
#define FAIL_NTH	"/proc/thread-self/fail-nth"

#define WHOLE_STACK	32
/* Reaches the caller of krealloc(), but not from as far down as our get_modes(). */
#define TOP_OF_STACK	6

/*
 * Allocations whose failure Linux 6.12 itself mishandles, under any driver. It can
 * spare one function at a time, so each takes over once a failure that lies between
 * it and the one before has been logged.
 */
static const struct exception {
	const char *function;
	unsigned int depth;
	const char *until;
} exceptions[] = {
	/* drm_minor_alloc() puts the error pointer, and oopses. */
	{ "drm_sysfs_minor_alloc", WHOLE_STACK, "failed to register connector device" },
	/* It returns with the connector iterator held. */
	{ "drm_client_modeset_probe", TOP_OF_STACK, "Failed to setup emulation" },
	/* register_framebuffer() fails, and the emulation leaks its buffer. */
	{ "fb_add_videomode", WHOLE_STACK },
};

/* Has @injector pass over allocations with @function in the last @depth frames of their stack. */
static void spare(const char *injector, const char *function, unsigned int depth)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	unsigned long long start = 0, address = 0;
	char line[256], name[128];

	require(symbols, "/proc/kallsyms: %m");
	while (address == start || !start) {
		require(fgets(line, sizeof(line), symbols), "the kernel has no %s", function);
		require(sscanf(line, "%llx %*c %127s", &address, name) == 2, "kallsyms: %s", line);
		if (!strcmp(name, function))
			start = address;
	}
	fclose(symbols);

	file_write(text("%s/reject-start", injector), text("%#llx", start));
	file_write(text("%s/reject-end", injector), text("%#llx", address));
	file_write(text("%s/stacktrace-depth", injector), text("%u", depth));
}

/* The kernel's checkers allocate a record of each object, which would double the count. */
static void inject_into_slabs(void)
{
	glob_t caches;

	require(!glob("/sys/kernel/slab/*/failslab", 0, NULL, &caches), "no slab has a failslab");
	for (char **path = caches.gl_pathv; *path; path++)
		if (!strstr(*path, "/kmemleak_") && !strstr(*path, "/debug_objects_"))
			file_write(*path, "1");
	globfree(&caches);

	file_write(FAILSLAB "/cache-filter", "Y");
	file_write(FAILSLAB "/ignore-gfp-wait", "N");
	file_write(FAILSLAB "/verbose", "0");
}

/* Large objects come straight from here. A slab grows at no fixed point, and simply tries again. */
static void inject_into_pages(void)
{
	file_write(FAIL_PAGES "/min-order", "0");
	file_write(FAIL_PAGES "/ignore-gfp-highmem", "N");
	file_write(FAIL_PAGES "/ignore-gfp-wait", "N");
	file_write(FAIL_PAGES "/verbose", "0");
	spare(FAIL_PAGES, "___slab_alloc", WHOLE_STACK);
}

/* Returns false if the probe has fewer than @nth allocations. */
static bool bind_failing(const struct panel *panel, unsigned int nth)
{
	int bind = file_open(DRIVER_DIR "/bind", O_WRONLY);
	int knob = file_open(FAIL_NTH, O_RDWR);
	const char *number = text("%u", nth);
	char left[16] = {};
	ssize_t done;

	require(write(knob, number, strlen(number)) > 0, FAIL_NTH ": %m");
	done = write(bind, panel->name, strlen(panel->name));
	require(pread(knob, left, sizeof(left) - 1, 0) > 0 && write(knob, "0", 1) == 1,
		FAIL_NTH ": %m");
	close(knob);
	close(bind);
	require(done > 0 || !atoi(left), "the probe failed with nothing injected");
	return !atoi(left);
}

static void expect_nothing_left(const struct panel *panel, unsigned int nth)
{
	require(panel_card(panel) < 0 && panel_fb(panel) < 0 && !sim_state(panel, "lit") &&
		!sim_state(panel, "vdd") && !sim_state(panel, "backlight"),
		"allocation %u failed, and something was left behind", nth);
	expect_parked(panel);
	expect_clean(panel);
}

static void each_allocation(const struct panel *panel)
{
	const struct exception *exception = exceptions;
	unsigned int nth, refused = 0, without_fb = 0;
	int log = log_open();

	if (!file_exists(FAILSLAB) || !file_exists(FAIL_PAGES))
		skip("the kernel lacks CONFIG_FAILSLAB or CONFIG_FAIL_PAGE_ALLOC");
	inject_into_slabs();
	inject_into_pages();
	spare(FAILSLAB, exception->function, exception->depth);

	panel_unbind(panel);
	for (nth = 1; bind_failing(panel, nth); nth++) {
		/* Some failures cost only a debugfs file, or the framebuffer device. */
		if (panel_bound(panel)) {
			without_fb += panel_fb(panel) < 0;
			panel_unbind(panel);
		} else {
			refused++;
		}
		expect_nothing_left(panel, nth);

		if (exception->until && log_count(log, exception->until, NULL)) {
			exception++;
			spare(FAILSLAB, exception->function, exception->depth);
		}
	}
	ksft_print_msg("%u allocations: %u fail the probe, and %u cost the framebuffer device\n",
		       nth - 1, refused, without_fb);
	require(!exception->until, "no failure was logged as \"%s\"", exception->until);
	client_open(panel);
}

static const struct test_case cases[] = {
	{ "each allocation in the probe fails in turn", each_allocation },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
