// SPDX-License-Identifier: GPL-2.0-only
#include <sys/mount.h>

#include "selftest.h"
#include "trace.h"

#define TRACING "/sys/kernel/tracing/"

static void mount_tracefs(void)
{
	if (!file_exists(TRACING "trace"))
		require(!mount("tracefs", TRACING, "tracefs", 0, NULL), "mounting tracefs: %m");
}

void trace_start(const char *events)
{
	mount_tracefs();
	file_write(TRACING "tracing_on", "0");
	file_write(TRACING "buffer_size_kb", "4096");
	close(file_open(TRACING "trace", O_WRONLY | O_TRUNC));
	close(file_open(TRACING "set_event", O_WRONLY | O_TRUNC));

	/* The kernel takes one name a write. */
	for (events += strspn(events, " "); *events; events += strspn(events, " ")) {
		int length = strcspn(events, " ");

		file_write(TRACING "set_event", text("%.*s", length, events));
		events += length;
	}
	file_write(TRACING "tracing_on", "1");
}

FILE *trace_stop(void)
{
	FILE *trace;

	file_write(TRACING "tracing_on", "0");
	close(file_open(TRACING "set_event", O_WRONLY | O_TRUNC));
	require(!file_field(TRACING "per_cpu/cpu0/stats", "overrun:"), "trace events were lost");

	trace = fopen(TRACING "trace", "r");
	require(trace, TRACING "trace: %m");
	return trace;
}

/* "  kworker/u4:0-12   [000] d.h..  1.234567: name: details" */
bool trace_next(FILE *trace, struct event *event)
{
	char line[512], flags[8], *cpu;

	do {
		if (!fgets(line, sizeof(line), trace)) {
			fclose(trace);
			return false;
		}
	} while (line[0] == '#');

	cpu = strstr(line, " [");
	require(cpu && sscanf(cpu, " [%*u] %7s %*s %31[^:]: %255[^\n]", flags, event->name,
			      event->details) == 3, "not a trace event: %s", line);
	*cpu = '\0';
	event->pid = atoi(strrchr(line, '-') + 1);
	event->interrupts_off = flags[0] != '.';
	event->in_interrupt = flags[2] != '.';

	return true;
}

void trace_time_function(const char *function)
{
	mount_tracefs();
	file_write(TRACING "set_ftrace_filter", function);
	file_write(TRACING "options/sleep-time", "0");
	file_write(TRACING "current_tracer", "function_graph");
	file_write(TRACING "tracing_on", "1");
}

/* " 0) + 12.345 us   |  name();" */
double trace_function_time(void)
{
	int pipe = file_open(TRACING "trace_pipe", O_RDONLY | O_NONBLOCK);
	char lines[4096] = "";
	double us = 0;

	require(read(pipe, lines, sizeof(lines) - 1) > 0, "the timed function was not called");
	close(pipe);

	for (const char *unit = lines; (unit = strstr(unit, " us ")); unit++) {
		const char *number = unit;

		while (number > lines && number[-1] != ' ')
			number--;
		us += atof(number);
	}
	require(us, "the trace has no duration: %s", lines);

	return 1000 * us;
}
