// SPDX-License-Identifier: GPL-2.0-only
/*
 * shows PANEL-NUMBER COMMAND [UNLIKE.pbm]
 *
 * Waits up to $PATIENCE seconds for the glass to show the picture that a shell
 * command prints: a PNG, an X window dump, or the bare pixels of a framebuffer.
 * The command is run again for each look, as its program may still be drawing.
 * A picture that is nearly blank does not count, nor does one that is the same
 * as UNLIKE.pbm. Fails too if the model has counted a violation.
 */
#include <arpa/inet.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "selftest.h"

#define MAX_FILE_SIZE	(4 << 20)
/* One dot in this many must be dark, and as many clear. */
#define LEAST_SHARE	100

/* The fields of an X window dump that matter, by their place among its 32-bit words. */
enum {
	XWD_HEADER_SIZE = 0,
	XWD_VERSION = 1,
	XWD_WIDTH = 4,
	XWD_HEIGHT = 5,
	XWD_BYTE_ORDER = 7,
	XWD_BITS_PER_PIXEL = 11,
	XWD_PITCH = 12,
	XWD_RED_MASK = 14,
	XWD_COLOURS = 19,
	XWD_WORDS = 25,
};

#define XWD_COLOUR_SIZE	12

static struct surface from_xwd(uint8_t *file, size_t size)
{
	uint32_t word[XWD_WORDS];
	uint64_t start;

	require(size >= sizeof(word), "the command printed no picture");
	memcpy(word, file, sizeof(word));
	for (int i = 0; i < XWD_WORDS; i++)
		word[i] = ntohl(word[i]);
	require(word[XWD_VERSION] == 7 && !word[XWD_BYTE_ORDER] &&
		word[XWD_BITS_PER_PIXEL] == 32 && word[XWD_RED_MASK] == 0xff0000,
		"neither a PNG nor an XRGB8888 window dump");

	start = word[XWD_HEADER_SIZE] + (uint64_t)word[XWD_COLOURS] * XWD_COLOUR_SIZE;
	require(start + (uint64_t)word[XWD_PITCH] * word[XWD_HEIGHT] <= size,
		"the window dump is cut short");
	return (struct surface){ file + start, word[XWD_WIDTH], word[XWD_HEIGHT],
				 word[XWD_PITCH], DRM_FORMAT_XRGB8888 };
}

static struct surface from_png(const uint8_t *file, size_t size)
{
	png_image image = { .version = PNG_IMAGE_VERSION };
	static uint8_t pixels[MAX_FILE_SIZE];

	require(png_image_begin_read_from_memory(&image, file, size), "PNG: %s", image.message);
	image.format = PNG_FORMAT_BGRA;
	require(PNG_IMAGE_SIZE(image) <= sizeof(pixels), "the PNG is too large");
	require(png_image_finish_read(&image, NULL, pixels, 0, NULL), "PNG: %s", image.message);
	return (struct surface){ pixels, image.width, image.height, PNG_IMAGE_ROW_STRIDE(image),
				 DRM_FORMAT_XRGB8888 };
}

static struct dots *capture(const struct panel *panel, const char *command)
{
	unsigned int width = panel->rotation % 180 ? panel->height : panel->width;
	unsigned int height = panel->width * panel->height / width;
	static uint8_t file[MAX_FILE_SIZE];
	FILE *pipe = popen(command, "r");
	struct surface picture;
	size_t size;

	require(pipe, "popen: %m");
	size = fread(file, 1, sizeof(file), pipe);
	require(!pclose(pipe), "\"%s\" failed", command);

	if (!png_sig_cmp(file, 0, size))
		picture = from_png(file, size);
	else if (size == width * height * 4)
		picture = (struct surface){ file, width, height, width * 4, DRM_FORMAT_XRGB8888 };
	else
		picture = from_xwd(file, size);
	require(picture.width == width && picture.height == height,
		"the picture is %ux%u, not %ux%u", picture.width, picture.height, width, height);
	return dots_render(panel, &picture, 0, 0);
}

static bool nearly_blank(const struct dots *dots)
{
	unsigned int count = dots->width * dots->height, dark = 0;

	for (unsigned int i = 0; i < count; i++)
		dark += dots->dark[i];
	return dark < count / LEAST_SHARE || count - dark < count / LEAST_SHARE;
}

/* Returns what is wrong, or NULL. */
static const char *look(const struct panel *panel, const struct dots *wanted,
			const struct dots *unlike)
{
	struct dots *glass;
	unsigned int wrong;

	if (nearly_blank(wanted))
		return "the picture is blank";
	if (unlike && !dots_differing(wanted, unlike))
		return "the picture has not changed";

	panel_flush(panel);
	glass = glass_read(panel);
	wrong = dots_differing(glass, wanted);
	free(glass);
	return wrong ? text("%u dots differ from the picture", wrong) : NULL;
}

int main(int argc, char **argv)
{
	const char *limit = getenv("PATIENCE");
	uint64_t start = now_ns();
	struct dots *unlike;
	struct panel panel;

	require(argc == 3 || argc == 4, "usage: shows PANEL-NUMBER COMMAND [UNLIKE.pbm]");
	panel = panel_find(atoi(argv[1]));
	unlike = argc == 4 ? dots_from_pbm(argv[3]) : NULL;

	for (;;) {
		struct dots *wanted = capture(&panel, argv[2]);
		const char *fault = look(&panel, wanted, unlike);

		free(wanted);
		if (!fault)
			break;
		require(ms_since(start) < (limit ? 1000 * strtoul(limit, NULL, 10) : PATIENCE_MS),
			"%s: %s", panel.name, fault);
		sleep_ms(300);
	}
	expect_clean(&panel);
	return KSFT_PASS;
}
