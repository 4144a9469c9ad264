// SPDX-License-Identifier: GPL-2.0-only
/* The device and the module go away under their users. */
#include <sys/syscall.h>

#include "lib/load.h"

#define BIND_CYCLES 200

/* A load's argument: the attributes vanish under it. */
static void step_attributes(const void *argument)
{
	static const char *const files[] = { "picture", "state", "statistics/bus_writes" };
	const struct panel *panel = argument;
	char buffer[4096];

	file_try_write(panel_path(panel, "invert"), random_below(2) ? "1" : "0");
	file_try_write(panel_path(panel, "sync"), random_below(4) ? "flush" : "scrub");
	file_try_read(panel_path(panel, files[random_below(ARRAY_SIZE(files))]), buffer,
		      sizeof(buffer));
	file_try_read(text("/sys/kernel/debug/dri/%d/picture", panel_card(panel)), buffer,
		      sizeof(buffer));
}

static void expect_gone(const struct panel *panel)
{
	require(!sim_state(panel, "lit"), "the glass is lit with no driver");
	if (!tree_has(panel->name, "vdd-supply"))
		expect_parked(panel);
	expect_clean(panel);
}

static void bind_cycle(const struct panel *panel, bool settle)
{
	struct client client = { .panel = panel, .kms = kms_open(panel) };
	struct fbdev fbdev = fbdev_open(panel);
	pid_t committer, writer;
	uint64_t pins;

	client.buffer = buffer_create(&client.kms, DRM_FORMAT_XRGB8888, client.kms.width,
				      client.kms.height);
	client_draw_frame(&client);
	/* Otherwise the unbinding meets the panel's start. */
	if (settle)
		panel_flush(panel);
	committer = load_start(step_commit, &client);
	writer = load_start(step_fbdev, &fbdev);
	sleep_ms(random_below(40));

	panel_unbind(panel);
	expect_gone(panel);
	pins = sim_counter(panel, "pin_writes");
	step_commit(&client);
	step_fbdev(&fbdev);
	sleep_ms(random_below(70));
	require(sim_counter(panel, "pin_writes") == pins, "lines moved after the unbinding");

	/* The old device's users outlive it, and the mappings outlive the descriptors. */
	panel_bind(panel);
	load_stop(committer);
	load_stop(writer);
	kms_close(&client.kms);
	draw_noise(&client.buffer.surface, rect(0, 0, 8, client.buffer.surface.height));
	buffer_destroy(&client.kms, &client.buffer);
	fbdev_close(&fbdev);
}

static void bind_cycles(const struct panel *panel)
{
	pid_t meddler = load_start(step_attributes, panel);

	for (unsigned int cycle = 0; cycle < rounds(BIND_CYCLES); cycle++)
		bind_cycle(panel, cycle % 2);
	load_stop(meddler);
	client_open(panel);
	ksft_print_msg("%u cycles\n", rounds(BIND_CYCLES));
}

static void bind_console(const char *bound)
{
	shell(text("for console in $(grep -l 'frame buffer' /sys/class/vtconsole/*/name); do %s",
		   text("echo %s > ${console%%name}bind; done", bound)));
}

static void unloading(const struct panel *first)
{
	static struct panel panels[MAX_PANELS];
	unsigned int count = panels_find(panels);

	for (unsigned int round = 0; round < rounds(10); round++) {
		struct client client = client_open(first);

		/* The console holds the module too. */
		bind_console("0");
		require(syscall(SYS_delete_module, "glcd", O_NONBLOCK) && errno == EWOULDBLOCK,
			"the module was not held by its client");
		client_draw_frame(&client);
		client_close(&client);
		require(!syscall(SYS_delete_module, "glcd", O_NONBLOCK), "delete_module: %m");
		for (unsigned int i = 0; i < count; i++)
			expect_gone(&panels[i]);
		shell("modprobe glcd");
		bind_console("1");
	}
	for (unsigned int i = 0; i < count; i++)
		client_open(&panels[i]);
}

static const struct test_case cases[] = {
	{ "bind and unbind while clients draw and hold mappings", bind_cycles },
	{ "unload the module in mid-frame", unloading, is_first },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
