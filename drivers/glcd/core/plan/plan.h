/* SPDX-License-Identifier: GPL-2.0-only */
/* Chooses the cheapest way to send the bytes that differ. Touches no bus. */
#ifndef GLCD_CORE_PLAN_H
#define GLCD_CORE_PLAN_H

#include "../bus/bus.h"

/**
 * struct glcd_run_costs - the price of writing a run of bytes to linear RAM
 * @single: of a run of one byte, all told
 * @opening: of a longer run, besides its bytes
 * @byte: of each byte in a longer run
 */
struct glcd_run_costs {
	u32 single;
	u32 opening;
	u32 byte;
};

/**
 * struct glcd_run - neighbouring bytes of linear RAM
 * @start: the offset of the first
 * @end: the offset after the last
 * @notes: the planner's
 */
struct glcd_run {
	u16 start;
	u16 end;
	u8 notes;
};

/**
 * struct glcd_runs - a list of runs, in the order of the RAM, with gaps between them
 * @run: the runs
 * @count: how many
 */
struct glcd_runs {
	struct glcd_run *run;
	unsigned int count;
};

void glcd_add_changes(struct glcd_runs *runs, unsigned int offset, const u8 *held,
		      const u8 *wanted, unsigned int size);
u64 glcd_plan_runs(struct glcd_runs *runs, const struct glcd_run_costs *costs);

#define GLCD_PAGE_COLUMNS	64
#define GLCD_PAGE_COUNT		8
#define GLCD_PAGE_STEPS		(GLCD_PAGE_COUNT * GLCD_PAGE_COLUMNS)

/* A step holds a mask of the chips written at its column, and perhaps this flag. */
#define GLCD_STEP_SEEK		BIT(GLCD_MAX_CHIPS)
#define GLCD_STEP_CHIPS		(GLCD_STEP_SEEK - 1)

/**
 * struct glcd_page_job - chips side by side, any of which can be written at once
 * @held: what the first chip holds in its first column, or NULL if unknown
 * @wanted: what it should hold there
 * @stride: bytes from page to page, in both
 * @chips: how many chips
 * @command_cost: the price of setting a page or a column
 * @data_cost: the price of a data byte
 */
struct glcd_page_job {
	const u8 *held;
	const u8 *wanted;
	unsigned int stride;
	unsigned int chips;
	u32 command_cost;
	u32 data_cost;
};

/**
 * struct glcd_page_plan - what to do at each column of each page
 * @changed_pages: a mask of the pages that have anything to write
 * @steps: the result
 * @trail: the planner's notes
 */
struct glcd_page_plan {
	unsigned int changed_pages;
	u8 steps[GLCD_PAGE_STEPS];
	u8 trail[GLCD_PAGE_STEPS][BIT(GLCD_MAX_CHIPS)];
};

u64 glcd_plan_pages(struct glcd_page_plan *plan, const struct glcd_page_job *job);
unsigned int glcd_page_twins(const u8 *column, unsigned int chips);

#endif
