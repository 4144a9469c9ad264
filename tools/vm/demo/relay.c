// SPDX-License-Identifier: GPL-2.0-only
/*
 * relay TTY GLASS
 *
 * The guest's end of "make live". Standard input is typed into a console, and
 * the chip model's glass file is printed, as link.py reads it, when it changes.
 */
#include <err.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define LOOK_MS		50
#define MAX_PBM_SIZE	32768
/* The console drops keys once 4095 are unread. */
#define MAX_UNREAD	2048

static void pass_keys(int tty)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char keys[256];
	ssize_t count;
	int unread;

	if (ioctl(tty, FIONREAD, &unread))
		err(1, "counting the console's input");
	if (poll(&input, unread < MAX_UNREAD, LOOK_MS) <= 0)
		return;

	count = read(STDIN_FILENO, keys, sizeof(keys));
	if (count <= 0)
		errx(1, "the keyboard has gone");
	for (ssize_t i = 0; i < count; i++)
		if (ioctl(tty, TIOCSTI, &keys[i]))
			err(1, "typing into the console");
}

static void pass_glass(const char *path)
{
	static unsigned char before[MAX_PBM_SIZE], now[MAX_PBM_SIZE];
	FILE *file = fopen(path, "rb");
	size_t size;

	if (!file)
		err(1, "%s", path);
	size = fread(now, 1, sizeof(now), file);
	fclose(file);
	if (!memcmp(before, now, size))
		return;

	memcpy(before, now, size);
	fputs("glass live ", stdout);
	for (size_t i = 0; i < 2 * size; i++)
		putchar("0123456789abcdef"[now[i / 2] >> (i % 2 ? 0 : 4) & 15]);
	putchar('\n');
	fflush(stdout);
}

int main(int argc, char **argv)
{
	int tty;

	if (argc != 3)
		errx(2, "usage: relay TTY GLASS");
	tty = open(argv[1], O_RDWR | O_NOCTTY);
	if (tty < 0)
		err(1, "%s", argv[1]);

	for (;;) {
		pass_glass(argv[2]);
		pass_keys(tty);
	}
}
