// SPDX-License-Identifier: GPL-2.0-only
#include "figures.h"
#include "selftest.h"

static char current_table[64], current_row[64];
static bool missed;

void figure_row(const char *table, const char *row)
{
	snprintf(current_table, sizeof(current_table), "%s", table);
	snprintf(current_row, sizeof(current_row), "%s", row);
}

static void record(const char *column, double value, const char *goal, bool met)
{
	FILE *file = fopen("/out/figures.tsv", "a");

	require(file, "/out/figures.tsv: %m");
	fprintf(file, "%s\t%s\t%s\t%.9g\t%s\t%s\n", current_table, current_row, column, value, goal,
		met ? "" : "missed");
	require(!fclose(file), "/out/figures.tsv: %m");

	if (*goal)
		ksft_print_msg("%s, %s: %g, %s %s\n", current_row, column, value,
			       met ? "goal" : "MISSES the goal", goal);
	missed |= !met;
}

void figure(const char *column, double value)
{
	record(column, value, "", true);
}

void figure_at_most(const char *column, double value, double goal)
{
	record(column, value, text("<= %g", goal), value <= goal);
}

void figure_at_least(const char *column, double value, double goal)
{
	record(column, value, text(">= %g", goal), value >= goal);
}

bool goals_met(void)
{
	bool met = !missed;

	missed = false;
	return met;
}

void expect_goals(void)
{
	require(goals_met(), "a goal was missed");
}
