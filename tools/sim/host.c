// SPDX-License-Identifier: GPL-2.0-only
/* The host's GPIO block: its latches, calls that fail, and posted writes. */
#include "internal.h"

static void deliver(struct lcdsim *sim, __u64 when)
{
	struct lcdsim_host *host = &sim->host;
	unsigned int i;

	sim->now = when;
	for (i = 0; i < host->posted; i++)
		lcdsim_turn(sim, host->queue[i].levels, host->queue[i].outputs);
	host->posted = 0;
}

/* Delivers the queue if it has fallen due, and advances the time to @now. */
void lcdsim_deliver_posted(struct lcdsim *sim, __u64 now)
{
	__u64 due = sim->host.posted_at + sim->knobs[LCDSIM_POSTED_NS];

	if (sim->host.posted && due <= now)
		deliver(sim, due > sim->now ? due : sim->now);
	sim->now = now;
}

static bool call_fails(struct lcdsim *sim)
{
	unsigned int *knobs = sim->knobs;

	if (!knobs[LCDSIM_FAIL_CALLS])
		return false;
	if (knobs[LCDSIM_FAIL_AFTER]) {
		knobs[LCDSIM_FAIL_AFTER]--;
		return false;
	}
	if (knobs[LCDSIM_FAIL_CALLS] != LCDSIM_FOR_GOOD)
		knobs[LCDSIM_FAIL_CALLS]--;
	sim->counters[LCDSIM_FAILED_CALLS]++;
	return true;
}

/*
 * Posted writes keep their order and lose their spacing: all that follow the
 * first within the delay reach the pins at the same instant as it does.
 */
static bool send(struct lcdsim *sim, __u64 now, unsigned int levels, unsigned int outputs)
{
	struct lcdsim_host *host = &sim->host;

	lcdsim_deliver_posted(sim, now);
	if (call_fails(sim))
		return false;

	host->levels = levels;
	host->outputs = outputs;
	if (!host->posted)
		host->posted_at = now;
	host->queue[host->posted++] = (struct lcdsim_posted){ levels, outputs };
	if (!sim->knobs[LCDSIM_POSTED_NS] || host->posted == LCDSIM_POSTED_DEPTH)
		deliver(sim, now);
	return true;
}

static inline bool set(struct lcdsim *sim, __u64 now, unsigned int mask, unsigned int levels)
{
	levels = (sim->host.levels & ~mask) | (levels & mask);
	if (rarely(sim->host.indirect))
		return send(sim, now, levels, sim->host.outputs);

	sim->now = now;
	sim->host.levels = levels;
	lcdsim_drive(sim, levels);
	return true;
}

bool lcdsim_set_line(struct lcdsim *sim, __u64 now, unsigned int signal, bool level)
{
	sim->counters[LCDSIM_PIN_WRITES]++;
	return set(sim, now, LCDSIM_LINE(signal), -(unsigned int)level);
}

bool lcdsim_set_lines(struct lcdsim *sim, __u64 now, unsigned int mask, unsigned int levels)
{
	sim->counters[LCDSIM_ARRAY_CALLS]++;
	return set(sim, now, mask, levels);
}

bool lcdsim_direction(struct lcdsim *sim, __u64 now, unsigned int mask, bool output,
		      unsigned int levels)
{
	const struct lcdsim_host *host = &sim->host;

	sim->counters[LCDSIM_DIRECTION_CHANGES]++;
	if (!output)
		return send(sim, now, host->levels, host->outputs & ~mask);
	return send(sim, now, (host->levels & ~mask) | (levels & mask), host->outputs | mask);
}

bool lcdsim_get_lines(struct lcdsim *sim, __u64 now, unsigned int mask, unsigned int *levels)
{
	const struct lcdsim_host *host = &sim->host;
	unsigned int inputs = sim->bus.resting;

	sim->counters[LCDSIM_PIN_READS]++;
	lcdsim_deliver_posted(sim, now);
	if (call_fails(sim))
		return false;

	/* A read cannot overtake the writes before it. */
	deliver(sim, now);
	if (mask & ~host->outputs & LCDSIM_DATA_LINES)
		inputs = (inputs & ~LCDSIM_DATA_LINES) | lcdsim_sample(sim);
	inputs &= ~host->outputs;
	*levels = lcdsim_pads(sim, (host->levels & host->outputs) | inputs) & host->outputs;
	*levels = (*levels | inputs) & mask;
	return true;
}
