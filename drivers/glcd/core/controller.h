/* SPDX-License-Identifier: GPL-2.0-only */
/* What the rest of the driver knows of a controller, and the modules built on them. */
#ifndef GLCD_CORE_CONTROLLER_H
#define GLCD_CORE_CONTROLLER_H

#include "bus.h"
#include "image.h"

struct glcd_panel;

/**
 * struct glcd_size_range - the sizes that a controller can drive, one way
 * @step: a size is a multiple of this, in dots
 * @max: and at most this
 */
struct glcd_size_range {
	unsigned int step;
	unsigned int max;
};

/**
 * struct glcd_controller - a kind of controller
 * @name: in lower case
 * @compatible: describes, with a width and a height, any module built on it
 * @protocol: its bus
 * @timing: safe times for a module of unknown speed
 * @layout: its layout at 8 dots a byte
 * @has_6dot_mode: a pin can switch it to %GLCD_ROWS_6DOT
 * @widths: the widths it can drive
 * @heights: the heights it can drive
 * @chip_width: dots across for each chip, or 0 if one chip drives them all
 * @setup: from any state, set all registers. Unless &glcd_panel.on, first switch
 *	the display off: with no reset line it may still be on from before
 * @display: switch the display on or off
 * @update: make the glass show @image, sending what &glcd_panel.held lacks
 * @read: fetch the visible RAM, in the order of &glcd_panel.held
 */
struct glcd_controller {
	const char *name;
	const char *compatible;
	struct glcd_protocol protocol;
	struct glcd_timing timing;
	enum glcd_layout layout;
	bool has_6dot_mode;
	struct glcd_size_range widths;
	struct glcd_size_range heights;
	unsigned int chip_width;

	void (*setup)(struct glcd_panel *panel);
	void (*display)(struct glcd_panel *panel, bool on);
	void (*update)(struct glcd_panel *panel, const u8 *image);
	void (*read)(struct glcd_panel *panel, u8 *ram);
};

extern const struct glcd_controller glcd_t6963c;
extern const struct glcd_controller glcd_lc7981;
extern const struct glcd_controller glcd_ks0108;

/**
 * struct glcd_module - a known module
 * @name: the short name
 * @part: the part number printed on the board
 * @compatible: its device tree compatible
 * @controller: its controller
 * @width: dots across
 * @height: dots down
 * @width_mm: of the active area
 * @height_mm: of the active area
 */
struct glcd_module {
	const char *name;
	const char *part;
	const char *compatible;
	const struct glcd_controller *controller;
	unsigned int width;
	unsigned int height;
	unsigned int width_mm;
	unsigned int height_mm;
};

/* Ends with a row that has no name. */
extern const struct glcd_module glcd_modules[];

bool glcd_size_in_range(const struct glcd_size_range *range, unsigned int dots);
unsigned int glcd_chip_count(const struct glcd_controller *controller, unsigned int width);

#endif
