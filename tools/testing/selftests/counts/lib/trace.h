/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's trace events, which show what the driver does without asking it. */
#ifndef COUNTS_TRACE_H
#define COUNTS_TRACE_H

#include <stdbool.h>
#include <stdio.h>

struct event {
	int pid;
	bool interrupts_off;
	bool in_interrupt;
	char name[32];
	char details[256];
};

/* @events is a list of "system:event", with spaces between. */
void trace_start(const char *events);
/* Fails if any event was lost. Returns what to pass to trace_next(). */
FILE *trace_stop(void);
/* Returns false, and closes @trace, at its end. */
bool trace_next(FILE *trace, struct event *event);

/* Has the kernel time each call of one of its functions, until the machine is switched off. */
void trace_time_function(const char *function);
/* The nanoseconds that the function has run since this was last called. Fails if it has not run. */
double trace_function_time(void);

#endif
