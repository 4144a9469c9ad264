// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan for linear RAM is a set of runs of whole bytes that covers every
 * changed byte. Each run sets the address anew; a run may bridge unchanged
 * bytes by sending them again. The planner finds the cheapest such set.
 */
#include "plan.h"

/* The planner's notes on each run of changed bytes. */
#define JOINED	BIT(0)	/* as part of a long run, it is cheapest joined to the one before */
#define SINGLE	BIT(1)	/* with nothing joined after it, it is cheapest as a single write */

static void add_bytes(struct glcd_runs *runs, unsigned int start, unsigned int end)
{
	if (runs->count && runs->run[runs->count - 1].end == start)
		runs->run[runs->count - 1].end = end;
	else
		runs->run[runs->count++] = (struct glcd_run){ .start = start, .end = end };
}

/**
 * glcd_add_changes() - add the bytes that differ to a list of runs
 * @runs: the list, with room for one run for every two bytes, rounded up
 * @offset: where the bytes lie in the RAM; not before the end of the last run
 * @held: what the RAM holds there, or NULL if that is unknown
 * @wanted: what it should hold
 * @size: how many bytes
 */
void glcd_add_changes(struct glcd_runs *runs, unsigned int offset, const u8 *held,
		      const u8 *wanted, unsigned int size)
{
	unsigned int start, end;

	if (!held) {
		add_bytes(runs, offset, offset + size);
		return;
	}
	if (!memcmp(held, wanted, size))
		return;

	for (start = 0; start < size; start = end + 1) {
		for (end = start; end < size && held[end] != wanted[end]; end++)
			;
		if (end > start)
			add_bytes(runs, offset + start, offset + end);
	}
}

/* Follows the notes from the last run back, and then merges the runs that stay joined. */
static void bridge_gaps(struct glcd_runs *runs)
{
	unsigned int count = runs->count, i;
	struct glcd_run *run = runs->run;
	bool bridging = false;

	for (i = count; i--;) {
		bridging = (run[i].notes & JOINED) && (bridging || !(run[i].notes & SINGLE));
		if (bridging)
			run[i].start = run[i - 1].end;
	}

	runs->count = 0;
	for (i = 0; i < count; i++)
		add_bytes(runs, run[i].start, run[i].end);
}

/**
 * glcd_plan_runs() - choose the runs to send
 * @runs: the changed bytes, from glcd_add_changes(); on return, the bytes to send
 * @costs: the controller's prices
 *
 * Return: the plan's cost.
 */
u64 glcd_plan_runs(struct glcd_runs *runs, const struct glcd_run_costs *costs)
{
	/* The cheapest ways to cover all before @end: ending in a long run, and at all. */
	u64 in_run = 0, best = 0;
	unsigned int end = 0, i;

	for (i = 0; i < runs->count; i++) {
		struct glcd_run *run = &runs->run[i];
		unsigned int length = run->end - run->start;
		u64 fresh = best + costs->opening + (u64)length * costs->byte;
		u64 joined = in_run + (u64)(run->end - end) * costs->byte;

		if (end && joined < fresh) {
			run->notes |= JOINED;
			in_run = joined;
		} else {
			in_run = fresh;
		}

		if (length == 1 && best + costs->single <= in_run) {
			run->notes |= SINGLE;
			best += costs->single;
		} else {
			best = in_run;
		}
		end = run->end;
	}

	bridge_gaps(runs);

	return best;
}
