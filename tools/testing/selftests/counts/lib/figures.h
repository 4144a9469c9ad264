/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Measured figures. Each goes into the test's output, and into /out/figures.tsv,
 * of which "make bench" makes its tables.
 */
#ifndef COUNTS_FIGURES_H
#define COUNTS_FIGURES_H

#include <stdbool.h>

/* Chooses where the figures that follow belong. */
void figure_row(const char *table, const char *row);

void figure(const char *column, double value);
void figure_at_most(const char *column, double value, double goal);
void figure_at_least(const char *column, double value, double goal);

/* Whether all goals since the last call were met. A miss does not stop the measuring. */
bool goals_met(void);
void expect_goals(void);

#endif
