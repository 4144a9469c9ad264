// SPDX-License-Identifier: GPL-2.0-only
/* Presses Enter on the terminal that is its standard input. */
#include <err.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(void)
{
	if (ioctl(STDIN_FILENO, TIOCSTI, "\n"))
		err(1, "typing into the terminal");
	return 0;
}
