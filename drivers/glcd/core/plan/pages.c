// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plan for paged RAM visits the changed pages from the top, at one command
 * each, and their columns from the left. At a column it may seek, which sets the
 * column counter of any chips with one command, and may write any chips whose
 * counter is there, one write serving all that want the same byte. A counter is
 * relied on only from one column to the next, column 0 of the next changed page
 * being next to the last. The planner finds the cheapest such plan: a shortest
 * path whose states are the sets of chips written at the column before.
 */
#include "plan.h"

#define STATES		BIT(GLCD_MAX_CHIPS)
#define UNREACHABLE	(~0ULL >> 1)

/**
 * glcd_page_twins() - find the chips that one write can serve
 * @column: the first chip's byte; the others' follow at a chip's width
 * @chips: a mask of the chips to consider, not empty
 *
 * Return: those of @chips that want the same byte as the leftmost of them.
 */
unsigned int glcd_page_twins(const u8 *column, unsigned int chips)
{
	unsigned int twins = 0, chip;
	u8 byte = 0;

	for (chip = 0; chip < GLCD_MAX_CHIPS; chip++, column += GLCD_PAGE_COLUMNS) {
		if (!(chips & BIT(chip)) || (twins && *column != byte))
			continue;
		byte = *column;
		twins |= BIT(chip);
	}

	return twins;
}

static unsigned int count_writes(const u8 *column, unsigned int chips)
{
	unsigned int writes = 0;

	for (; chips; writes++)
		chips &= ~glcd_page_twins(column, chips);

	return writes;
}

static unsigned int changed_chips(const struct glcd_page_job *job, unsigned int offset)
{
	unsigned int changed = 0, chip;

	for (chip = 0; chip < job->chips; chip++, offset += GLCD_PAGE_COLUMNS)
		if (!job->held || job->held[offset] != job->wanted[offset])
			changed |= BIT(chip);

	return changed;
}

/* The cheapest state in which the counters of all of @chips are at this column. */
static unsigned int cheapest_with(const u64 *cost, unsigned int states, unsigned int chips)
{
	unsigned int best = chips, state;

	for (state = chips + 1; state < states; state++)
		if ((state & chips) == chips && cost[state] < cost[best])
			best = state;

	return best;
}

/* Takes @cost, by state, over one column, and notes how each state was reached. */
static void cross_column(const struct glcd_page_job *job, unsigned int offset, unsigned int changed,
			 u64 *cost, u8 *trail)
{
	unsigned int states = BIT(job->chips);
	unsigned int any = cheapest_with(cost, states, 0);
	u64 seeking = cost[any] + job->command_cost;
	unsigned int chips;

	/* A state comes only from its supersets, so counting up can work in place. */
	for (chips = 0; chips < states; chips++) {
		unsigned int from;

		if ((chips & changed) != changed) {
			cost[chips] = UNREACHABLE;
			continue;
		}

		from = cheapest_with(cost, states, chips);
		if (cost[from] <= seeking) {
			trail[chips] = from;
			cost[chips] = cost[from];
		} else {
			trail[chips] = any | GLCD_STEP_SEEK;
			cost[chips] = seeking;
		}
		cost[chips] += count_writes(job->wanted + offset, chips) * job->data_cost;
	}
}

/*
 * Takes @cost over the page at @offset. Once sending a gap of unchanged columns again
 * costs more than a seek, no cheapest plan writes in the rest of it. State 0 is the
 * cheapest after any unchanged column, so it alone need be carried on.
 */
static void cross_page(const struct glcd_page_job *job, unsigned int offset, u64 *cost,
		       u8 (*trail)[STATES])
{
	unsigned int column, state;
	u64 gap_cost = 0;

	for (column = 0; column < GLCD_PAGE_COLUMNS; column++, offset++) {
		unsigned int changed = changed_chips(job, offset);

		if (changed || gap_cost <= job->command_cost) {
			cross_column(job, offset, changed, cost, trail[column]);
			gap_cost = changed ? 0 : gap_cost + job->data_cost;
			continue;
		}

		trail[column][0] = 0;
		for (state = 1; state < BIT(job->chips); state++)
			cost[state] = UNREACHABLE;
	}
}

/**
 * glcd_plan_pages() - choose what to write at each column
 * @plan: receives the steps, page by page
 * @job: the chips and their contents
 *
 * Return: the plan's cost.
 */
u64 glcd_plan_pages(struct glcd_page_plan *plan, const struct glcd_page_job *job)
{
	unsigned int page, step, state;
	u64 cost[STATES], total = 0;

	plan->changed_pages = 0;
	cost[0] = 0;
	for (state = 1; state < STATES; state++)
		cost[state] = UNREACHABLE;

	for (page = 0; page < GLCD_PAGE_COUNT; page++) {
		unsigned int offset = page * job->stride;

		if (job->held && !memcmp(job->held + offset, job->wanted + offset,
					 job->chips * GLCD_PAGE_COLUMNS))
			continue;

		plan->changed_pages |= BIT(page);
		total += job->command_cost;
		cross_page(job, offset, cost, plan->trail + page * GLCD_PAGE_COLUMNS);
	}

	state = cheapest_with(cost, BIT(job->chips), 0);
	total += cost[state];

	memset(plan->steps, 0, sizeof(plan->steps));
	for (page = GLCD_PAGE_COUNT; page--;) {
		if (!(plan->changed_pages & BIT(page)))
			continue;

		for (step = (page + 1) * GLCD_PAGE_COLUMNS; step-- > page * GLCD_PAGE_COLUMNS;) {
			u8 note = plan->trail[step][state];

			plan->steps[step] = state | (note & GLCD_STEP_SEEK);
			state = note & GLCD_STEP_CHIPS;
		}
	}

	return total;
}
