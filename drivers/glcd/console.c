// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text console in black and white. fbcon hands over each run of letters as a
 * mask and two colour numbers, so nothing has to be guessed from pixels, and
 * every rendering shows the result exactly.
 *
 * The drawing functions may be called in atomic context.
 */
#include <linux/console.h>
#include <linux/fb.h>
#include <linux/selection.h>
#include <linux/vt_kern.h>

#include <drm/drm_managed.h>

#include "clip.h"
#include "console.h"

/* The console's colour numbers, which are VGA's, and then the two that we add. */
enum colour {
	BLACK, BLUE, GREEN, CYAN, RED, MAGENTA, BROWN, LIGHT_GREY,
	DARK_GREY, LIGHT_BLUE, LIGHT_GREEN, LIGHT_CYAN, LIGHT_RED, LIGHT_MAGENTA, YELLOW, WHITE,
	PURE_BLACK, PURE_WHITE
};

/* Ink that is added to the bottom row of each cell. */
enum mark {
	MARK_NONE,
	MARK_DOTS,
	MARK_DASH,
};

/*
 * Programs show the focus by a change of ground, and it takes more than two looks
 * to tell theirs apart: newt sets red against both blue and light grey, which meet
 * as well, and mc and htop do so with cyan, light grey and black. The letters'
 * colour has no say in what is swapped, since an erased cell has none.
 */
static const struct {
	bool swapped;
	enum mark mark;
} grounds[GLCD_CONSOLE_COLOUR_COUNT] = {
	[BLACK]		= { false, MARK_NONE },
	[BLUE]		= { false, MARK_NONE },
	[GREEN]		= { true, MARK_NONE },
	[CYAN]		= { true, MARK_DOTS },
	[RED]		= { false, MARK_DOTS },
	[MAGENTA]	= { false, MARK_DOTS },
	[BROWN]		= { true, MARK_DOTS },
	[LIGHT_GREY]	= { true, MARK_NONE },
	[DARK_GREY]	= { false, MARK_DOTS },
	[LIGHT_BLUE]	= { false, MARK_NONE },
	[LIGHT_GREEN]	= { true, MARK_NONE },
	[LIGHT_CYAN]	= { true, MARK_DOTS },
	[LIGHT_RED]	= { false, MARK_DOTS },
	[LIGHT_MAGENTA]	= { false, MARK_DOTS },
	[YELLOW]	= { true, MARK_DOTS },
	[WHITE]		= { true, MARK_NONE },
};

static enum mark mark_of(enum colour letters, enum colour ground)
{
	/* All that mc and htop do to the entries that have been picked. */
	if (letters == YELLOW && ground != YELLOW)
		return MARK_DASH;
	/* Blue text in reverse video, which would look like plain text. */
	if (letters == BLACK && ground == BLUE)
		return MARK_DOTS;

	return grounds[ground].mark;
}

static enum colour paper_of(const struct glcd_console *console, enum colour ground)
{
	bool white = console->pixels == GLCD_PIXELS_BLACK_ON_WHITE;

	return white != grounds[ground].swapped ? PURE_WHITE : PURE_BLACK;
}

static enum colour opposite(enum colour pure)
{
	return pure == PURE_WHITE ? PURE_BLACK : PURE_WHITE;
}

/* No other terminal is ever drawn. NULL if it has no font. */
static struct vc_data *front_terminal(void)
{
	struct vc_data *vc = IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) ? vc_cons[fg_console].d : NULL;

	return vc && vc->vc_font.width && vc->vc_font.height ? vc : NULL;
}

static bool is_run_of_cells(const struct vc_data *vc, unsigned int length, unsigned int depth)
{
	return depth == vc->vc_font.height && length % vc->vc_font.width == 0;
}

static bool terminal_fits(const struct vc_data *vc, unsigned int width, unsigned int height)
{
	return vc->vc_cols * vc->vc_font.width <= width &&
	       vc->vc_rows * vc->vc_font.height <= height;
}

/*
 * fbcon keeps its own rotation to itself. The shape of a run of letters gives a
 * quarter turn away, and so does a terminal that fits only one way round. Where
 * neither tells, the last answer holds. Nothing gives a half turn away, and after
 * one the marks are above the letters.
 */
static void follow_rotation(struct glcd_console *console, const struct fb_info *info,
			    const struct fb_image *run)
{
	const struct vc_data *vc = front_terminal();
	bool upright, sideways;

	if (!vc)
		return;

	upright = is_run_of_cells(vc, run->width, run->height);
	sideways = is_run_of_cells(vc, run->height, run->width);
	if (upright == sideways) {
		upright = terminal_fits(vc, info->var.xres, info->var.yres);
		sideways = terminal_fits(vc, info->var.yres, info->var.xres);
	}

	if (upright != sideways)
		console->sideways = sideways;
}

static bool mark_has_ink(enum mark mark, unsigned int column, unsigned int cell_width)
{
	/* The gaps keep an underscore apart from either. */
	return mark == MARK_DOTS ? column % 2 == 0 : column > 0 && column < cell_width - 1;
}

/* Gives @image, which is whole cells, a marked copy of its mask. No mask stands for spaces. */
static bool add_marks(struct glcd_console *console, struct fb_image *image, enum mark mark)
{
	const struct vc_data *vc = front_terminal();
	unsigned int pitch = DIV_ROUND_UP(image->width, 8);
	size_t size = array_size(pitch, image->height);
	unsigned int width, height, length, depth;
	bool sideways = console->sideways;
	unsigned int line, along;

	if (!vc || size > console->mask_size)
		return false;

	if (image->data)
		memcpy(console->mask, image->data, size);
	else
		memset(console->mask, 0, size);
	image->data = console->mask;

	width = vc->vc_font.width;
	height = vc->vc_font.height;
	length = sideways ? image->height : image->width;
	depth = sideways ? image->width : image->height;

	for (line = sideways ? 0 : height - 1; line < depth; line += height) {
		for (along = 0; along < length; along++) {
			unsigned int x = sideways ? line : along;
			unsigned int y = sideways ? along : line;

			if (mark_has_ink(mark, along % width, width))
				console->mask[y * pitch + x / 8] |= 0x80 >> (x % 8);
		}
	}

	return true;
}

/**
 * glcd_console_imageblit() - draw a run of letters, or the cursor's cell
 * @console: the console
 * @ops: the operations that store pixels
 * @info: the framebuffer
 * @image: as fbcon gives it
 */
void glcd_console_imageblit(struct glcd_console *console, const struct fb_ops *ops,
			    struct fb_info *info, const struct fb_image *image)
{
	u32 letters = image->fg_color, ground = image->bg_color;
	struct fb_image pure = *image;
	enum mark mark;

	/* A deeper image is the boot logo, which is a picture like any other. */
	if (console->pixels == GLCD_PIXELS_COLOURED || image->depth != 1 ||
	    letters > WHITE || ground > WHITE) {
		glcd_clip_imageblit(ops, info, image);
		return;
	}

	follow_rotation(console, info, image);

	/* Letters in the ground's own colour are meant to be hidden. */
	if (letters == ground) {
		const struct fb_fillrect cells = {
			image->dx, image->dy, image->width, image->height, ground, ROP_COPY
		};

		glcd_console_fillrect(console, ops, info, &cells);
		return;
	}

	pure.bg_color = paper_of(console, ground);
	pure.fg_color = opposite(pure.bg_color);
	mark = mark_of(letters, ground);
	if (mark != MARK_NONE)
		add_marks(console, &pure, mark);
	glcd_clip_imageblit(ops, info, &pure);
}

/**
 * glcd_console_fillrect() - erase cells, or a margin
 * @console: the console
 * @ops: the operations that store pixels
 * @info: the framebuffer
 * @rect: as fbcon gives it
 */
void glcd_console_fillrect(struct glcd_console *console, const struct fb_ops *ops,
			   struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect pure = *rect;
	struct fb_image spaces = {
		.dx = rect->dx,
		.dy = rect->dy,
		.width = rect->width,
		.height = rect->height,
		.depth = 1,
	};
	enum mark mark;

	if (console->pixels == GLCD_PIXELS_COLOURED || rect->color > WHITE) {
		glcd_clip_fillrect(ops, info, rect);
		return;
	}

	pure.color = paper_of(console, rect->color);
	spaces.bg_color = pure.color;
	spaces.fg_color = opposite(pure.color);

	mark = grounds[rect->color].mark;
	if (mark != MARK_NONE && add_marks(console, &spaces, mark))
		glcd_clip_imageblit(ops, info, &spaces);
	else
		glcd_clip_fillrect(ops, info, &pure);
}

/**
 * glcd_console_restyle() - follow the settings, and redraw the console if that changes it
 * @console: the console
 * @info: the framebuffer
 * @style: the console setting
 * @invert: the invert setting, which the pixels are to make up for
 */
void glcd_console_restyle(struct glcd_console *console, struct fb_info *info,
			  enum glcd_console_style style, bool invert)
{
	enum glcd_console_pixels before = console->pixels;
	struct vc_data *vc = front_terminal();

	WARN_CONSOLE_UNLOCKED();

	if (style == GLCD_CONSOLE_COLOURS)
		console->pixels = GLCD_PIXELS_COLOURED;
	else if ((style == GLCD_CONSOLE_DARK) != invert)
		console->pixels = GLCD_PIXELS_BLACK_ON_WHITE;
	else
		console->pixels = GLCD_PIXELS_WHITE_ON_BLACK;

	/* A terminal that is blanked, or in graphics mode, is redrawn when it comes back. */
	if (console->pixels != before && info->fbcon_par && vc && vc->vc_mode == KD_TEXT &&
	    !console_blanked)
		update_screen(vc);
}

/**
 * glcd_console_attach() - give a framebuffer the palette that has our two colours
 * @console: the console
 * @info: the framebuffer, which is not registered yet
 */
void glcd_console_attach(struct glcd_console *console, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;

	console->palette[PURE_BLACK] = 0;
	console->palette[PURE_WHITE] = BIT(var->red.length + var->green.length +
					   var->blue.length) - 1;
	info->pseudo_palette = console->palette;
}

/**
 * glcd_console_init() - allocate what drawing needs
 * @console: the console
 * @drm: owns the memory
 * @width: of the picture
 * @height: of the picture
 *
 * Return: 0 or a negative errno.
 */
int glcd_console_init(struct glcd_console *console, struct drm_device *drm, unsigned int width,
		      unsigned int height)
{
	console->mask_size = DIV_ROUND_UP(width, 8) * height;
	console->mask = drmm_kmalloc(drm, console->mask_size, GFP_KERNEL);

	return console->mask ? 0 : -ENOMEM;
}
