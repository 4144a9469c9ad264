// SPDX-License-Identifier: GPL-2.0-only
/* A panel that is gone hangs nobody, is reported once, and comes back by itself. Needs -icount. */
#include "selftest.h"

#define FOR_GOOD	UINT32_MAX
#define LONGEST_BACKOFF_MS 5000
/* A time-out and a power cycle, with room to spare. */
#define BOUNDED_MS	500
#define OUTAGE_MS	12000

static bool has_failed(const struct panel *panel)
{
	return !strcmp(panel_get(panel, "state"), "failed");
}

/* The driver remembers earlier failures, and would begin with longer pauses. */
static struct client open_afresh(const struct panel *panel)
{
	panel_unbind(panel);
	panel_bind(panel);
	return client_open(panel);
}

static void expect_quick_failure(const struct panel *panel)
{
	uint64_t start = now_ns();
	int error = file_try_write(panel_path(panel, "sync"), "scrub");

	require(error == -EIO, "sync gave \"%s\"", strerror(-error));
	require(ms_since(start) < BOUNDED_MS, "sync took %u ms", ms_since(start));
	require(has_failed(panel), "the state is not \"failed\"");
}

static void expect_return(const struct client *client)
{
	const struct panel *panel = client->panel;

	sim_act(panel, "mend");
	await_shown(panel, &client->buffer.surface, LONGEST_BACKOFF_MS + BOUNDED_MS);
	panel_flush(panel);
	require(!has_failed(panel), "the state is still \"failed\"");
	expect_safe(panel);

	sim_act(panel, "clear");
	client_draw(client, random_rect(client->kms.width, client->kms.height));
	client_expect(client);
}

static void sit_out(const struct client *client)
{
	for (uint64_t start = now_ns(); ms_since(start) < OUTAGE_MS; sleep_ms(900)) {
		uint64_t before = now_ns();

		client_draw(client, random_rect(client->kms.width, client->kms.height));
		kms_flip(&client->kms, &client->buffer);
		require(ms_since(before) < 100, "a commit and a flip took %u ms", ms_since(before));
	}
}

static void outage(const struct panel *panel, const char *knob, uint32_t value)
{
	struct client client = open_afresh(panel);
	unsigned int tries, lines;
	int log = log_open();

	sim_set(panel, knob, value);
	client_draw_frame(&client);
	expect_quick_failure(panel);
	sit_out(&client);

	/* Doubling from 100 ms to 5 s makes about eight, however often clients draw. */
	tries = panel_statistic(panel, "failures");
	require(tries >= 5 && tries <= 10, "%u tries in %u ms", tries, OUTAGE_MS);
	lines = log_count(log, "", NULL);
	require(lines == 1, "%u lines were logged", lines);
	expect_return(&client);
}

static void forever_busy(const struct panel *panel)
{
	/* Of a KS0108, just the second chip. */
	outage(panel, "forever_busy", panel->controller == KS0108 ? 2 : 1);
	require(panel_statistic(panel, "timeouts"), "no time-out was counted");
}

static void unplugged_high(const struct panel *panel)
{
	outage(panel, "unplugged", 1);
}

static void unplugged_low(const struct panel *panel)
{
	sim_set(panel, "floating", 0);
	outage(panel, "unplugged", 1);
}

/* Only a chip that sleeps can fail, on kernels whose GPIO setters return nothing. */
static bool is_on_expander(const struct panel *panel)
{
	return tree_has(panel->sim, "can-sleep");
}

static void expander_gone(const struct panel *panel)
{
	outage(panel, "fail_calls", FOR_GOOD);
}

static void one_failed_call(const struct panel *panel)
{
	struct client client = client_open(panel);

	/* With no scrub to cover for it, a byte believed sent would stay wrong. */
	panel_set_number(panel, "scrub_interval_ms", 0);
	for (unsigned int good = 0; good < 90; good += 7) {
		sim_set(panel, "fail_after", good);
		sim_set(panel, "fail_calls", 1);
		client_draw(&client, rect(0, 0, 32, 8));
		file_try_write(panel_path(panel, "sync"), "flush");
		require(sim_counter(panel, "failed_calls") == 1, "call %u did not fail", good + 1);
		expect_return(&client);
		expect_clean(panel);
	}
}

static void missing_at_probe(const struct panel *panel)
{
	struct client client = { .panel = panel };
	uint64_t start;

	panel_unbind(panel);
	sim_set(panel, "unplugged", 1);
	start = now_ns();
	panel_bind(panel);
	client.kms = kms_open(panel);
	client.buffer = buffer_create(&client.kms, DRM_FORMAT_XRGB8888, client.kms.width,
				      client.kms.height);
	client_draw_frame(&client);
	require(ms_since(start) < BOUNDED_MS, "probing and drawing took %u ms", ms_since(start));

	/* A bus that floats high reads as the black first picture: only the noise tells. */
	file_try_write(panel_path(panel, "sync"), "flush");
	/* Write-only wiring cannot tell; there it is the scrub that brings the picture. */
	if (panel->bidirectional)
		expect_quick_failure(panel);
	panel_set_number(panel, "scrub_interval_ms", 1000);
	expect_return(&client);
}

static void leaving_while_failed(const struct panel *panel)
{
	struct client client = client_open(panel);
	uint64_t start;

	sim_set(panel, "forever_busy", 1);
	expect_quick_failure(panel);
	sleep_ms(7000);

	start = now_ns();
	kms_commit(&client.kms, &(struct commit){ &client.buffer, .inactive = true });
	kms_show(&client.kms, &client.buffer);
	panel_unbind(panel);
	require(ms_since(start) < BOUNDED_MS, "DPMS and unbinding took %u ms", ms_since(start));
	expect_parked(panel);
	expect_safe(panel);
	sim_act(panel, "clear");
}

static void setting_retries(const struct panel *panel)
{
	struct client client = client_open(panel);

	sim_set(panel, "forever_busy", 1);
	expect_quick_failure(panel);
	sleep_ms(8000);
	sim_act(panel, "mend");
	sim_act(panel, "clear");
	panel_set_number(panel, "pulse_ns", 500);
	await_shown(panel, &client.buffer.surface, BOUNDED_MS);
}

static void relapses(const struct panel *panel)
{
	struct client client = open_afresh(panel);
	unsigned int ms[5];

	for (unsigned int i = 0; i < ARRAY_SIZE(ms); i++) {
		uint64_t start;

		sim_set(panel, "forever_busy", 1);
		expect_quick_failure(panel);
		start = now_ns();
		sim_act(panel, "mend");
		while (has_failed(panel) && ms_since(start) < PATIENCE_MS)
			sleep_ms(10);
		ms[i] = ms_since(start);
	}
	require(ms[4] > 4 * ms[0], "the first pause was %u ms, and the fifth %u", ms[0], ms[4]);
	expect_return(&client);
}

static void expander_forgets(const struct panel *panel)
{
	struct client client = client_open(panel);

	/* Its lines become inputs, and no call fails to say so. */
	sim_act(panel, "release_lines");
	sim_act(panel, "corrupt");
	require(!(sim_state(panel, "outputs") & SIM_STROBE), "the strobe is still an output");
	panel_scrub(panel);
	client_expect(&client);
}

/* What the worker does about a failure is the same for every controller. */
static bool is_readable_t6963c(const struct panel *panel)
{
	return is_bidirectional(panel) && is_t6963c(panel);
}

static const struct test_case cases[] = {
	{ "busy for ever", forever_busy, is_bidirectional },
	{ "unplugged, with the bus floating high", unplugged_high, is_bidirectional },
	{ "unplugged, with the bus floating low", unplugged_low, is_bidirectional },
	{ "the expander is gone", expander_gone, is_on_expander },
	{ "one GPIO call fails", one_failed_call, is_on_expander },
	{ "the expander forgets its lines", expander_forgets, is_on_expander },
	{ "a panel that keeps relapsing is tried ever less often", relapses, is_readable_t6963c },
	{ "missing at probe", missing_at_probe },
	{ "DPMS and unbinding do not wait for a failed panel", leaving_while_failed,
	  is_bidirectional },
	{ "a changed setting retries at once", setting_retries, is_readable_t6963c },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
