/* SPDX-License-Identifier: GPL-2.0-only */
/* Processes that keep a panel busy while something is done to it. */
#ifndef STRESS_LOAD_H
#define STRESS_LOAD_H

#include "selftest.h"

/* @full, or that percentage of it which $EFFORT gives, but at least 2. */
unsigned int rounds(unsigned int full);

/*
 * Calls @step over and over in a new process, and returns after the first time.
 * A step must put up with errors that come of what the test is doing.
 */
pid_t load_start(void (*step)(const void *argument), const void *argument);
/* Kills it, wherever it is. It must not have ended by itself. */
void load_stop(pid_t load);

/* Steps. The first takes a struct client, and the second a struct fbdev. */
void step_commit(const void *client);
void step_fbdev(const void *fbdev);

#endif
