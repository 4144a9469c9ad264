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

#endif
