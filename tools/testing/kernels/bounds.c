// SPDX-License-Identifier: GPL-2.0-only
/*
 * Terminals that are larger than their panel. fbcon cannot give a terminal less than
 * one row or column, so with a font that does not fit, it keeps its old size.
 *
 * A write above or below the framebuffer makes the kernel report, which fails the
 * suite. A write to the left or right lands in another row, and spoils the picture.
 */
#include <sys/ioctl.h>

#include "selftest.h"
#include "terminal.h"

/* The virtio GPU's framebuffer. */
#define OTHER_DISPLAY	0

static void set_rotation(struct terminal *terminal, unsigned int turns)
{
	file_write("/sys/class/graphics/fbcon/rotate", text("%u", turns));
	terminal->turns = turns;
}

static void read_size(struct terminal *terminal)
{
	struct winsize size;

	require(!ioctl(fileno(terminal->tty), TIOCGWINSZ, &size), "reading the size: %m");
	terminal->columns = size.ws_col;
	terminal->rows = size.ws_row;
}

static unsigned int picture_width(const struct panel *panel)
{
	return panel->rotation % 180 ? panel->height : panel->width;
}

/*
 * Only the first row is printed on, because fbcon draws some of the rows that do not
 * fit over those that do.
 */
static void expect_corner(const struct terminal *terminal, const char *what)
{
	fputs("\033[m\033[?25l\033[H\033[2J", terminal->tty);
	for (unsigned int column = 0; column < terminal->columns; column++)
		fputc('A' + column % 26, terminal->tty);

	/* Some kernels leave out a letter that crosses the right edge of an upright picture. */
	if (terminal->turns || picture_width(terminal->panel) % terminal->font.width == 0)
		terminal_await(terminal, what);
}

/* Letters, marks, erasing, scrolling and the cursor, out to the last cell. */
static void draw_everywhere(const struct terminal *terminal)
{
	fputs("\033[?25h\033[?6c", terminal->tty);
	terminal_fill_pairs(terminal, 0);
	terminal_colours(terminal, HUE_GREY, HUE_RED);
	for (unsigned int line = 0; line < 2; line++)
		terminal_log(terminal, line);
	fputs("\033[1K\033[2;2H\033[L\033[M\033[@\033[P\033[J\033[H\033M\033[?25l", terminal->tty);
	require(!fflush(terminal->tty), "writing to the terminal: %m");
}

static void carry_font(const struct panel *panel, unsigned int width, unsigned int height)
{
	static const char * const rotations[] = { "upright", "turned right", "upside down",
						  "turned left" };
	struct terminal *terminal = terminal_find(panel, 1);

	for (unsigned int turns = 0; turns < 4; turns++) {
		terminal_move_to_fb(1, OTHER_DISPLAY);
		set_rotation(terminal, turns);
		terminal_load_noise(terminal, width, height);
		terminal_move(1, panel);
		/* fbcon turns the glyphs for the new display only when it redraws. */
		set_rotation(terminal, turns);
		read_size(terminal);
		require(turns || terminal->columns * width * terminal->rows * height >
			panel->width * panel->height, "the terminal fits the panel");

		draw_everywhere(terminal);
		expect_corner(terminal, rotations[turns]);

		panel_set(panel, "console", "colours");
		set_rotation(terminal, (turns + 1) % 4);
		draw_everywhere(terminal);
		panel_set(panel, "console", "dark");
	}

	terminal = terminal_open(panel, 1, "VGA8x8");
	terminal_fill_pairs(terminal, 0);
	terminal_await(terminal, "in a font that fits");
}

/* The command line gave the panel all terminals, and a font that is too high. */
static void from_the_start(const struct panel *panel)
{
	struct terminal *terminal = terminal_find(panel, 1);

	terminal_read_font(terminal);
	read_size(terminal);
	require(terminal->font.height > panel->height, "the font fits the panel");
	expect_corner(terminal, "after the probe");
}

static void large_font(const struct panel *panel)
{
	carry_font(panel, 32, 27);
}

static void huge_font(const struct panel *panel)
{
	carry_font(panel, 40, 80);
}

static bool is_under_27_dots(const struct panel *panel)
{
	return panel->height < 27;
}

static bool is_over_27_dots(const struct panel *panel)
{
	return !is_under_27_dots(panel);
}

static const struct test_case cases[] = {
	{ "a font that is too large as fbcon takes over is clipped", from_the_start, is_first },
	{ "a 32x27 font from another display is clipped", large_font, is_under_27_dots },
	{ "a 40x80 font from another display is clipped", huge_font, is_over_27_dots },
};

int main(int argc, char **argv)
{
	return RUN_CASES(argc, argv, cases);
}
