// SPDX-License-Identifier: GPL-2.0-only
/* The Toshiba T6963C and its clones. Arguments come first, then their command. */
#include "rows.h"
#include "t6963c.h"

#define CHIP		BIT(0)
#define CD_DATA		false
#define CD_COMMAND	true

/* Commands with this bit clear can be held up by the end of a scan line. */
#define QUICK_COMMAND	BIT(7)

/**
 * glcd_t6963c_data() - write an argument, or a byte in auto mode
 * @bus: the bus
 * @byte: the byte
 */
void glcd_t6963c_data(struct glcd_bus *bus, u8 byte)
{
	glcd_bus_write(bus, CHIP, CD_DATA, byte, GLCD_PACE_DATA);
}

/*
 * A slow command can lose the byte after it, however long we wait, unless the
 * status is read. Where it is not, that byte is one that does nothing.
 */
static bool needs_spare_byte(const struct glcd_bus *bus)
{
	return !glcd_bus_polls(bus, GLCD_PACE_COMMAND);
}

/**
 * glcd_t6963c_command() - write a command
 * @bus: the bus
 * @command: the command
 */
void glcd_t6963c_command(struct glcd_bus *bus, u8 command)
{
	if (!(command & QUICK_COMMAND)) {
		glcd_bus_write(bus, CHIP, CD_COMMAND, command, GLCD_PACE_COMMAND);
		if (!needs_spare_byte(bus))
			return;
		command = T6963C_AUTO_RESET;
	}
	glcd_bus_write(bus, CHIP, CD_COMMAND, command, GLCD_PACE_QUICK_COMMAND);

	/* In each auto mode one status bit tells of readiness, and the others mean nothing. */
	if (command == T6963C_AUTO_WRITE)
		bus->ready_mask = T6963C_STATUS_AUTO_WRITE;
	else if (command == T6963C_AUTO_READ)
		bus->ready_mask = T6963C_STATUS_AUTO_READ;
	else if (command == T6963C_AUTO_RESET)
		bus->ready_mask = T6963C_STATUS_READY;
	bus->ready_value = bus->ready_mask;
}

/**
 * glcd_t6963c_set() - write a command that takes two arguments
 * @bus: the bus
 * @command: the command
 * @value: the arguments, the first in the low byte
 */
void glcd_t6963c_set(struct glcd_bus *bus, u8 command, u16 value)
{
	glcd_t6963c_data(bus, value & 0xff);
	glcd_t6963c_data(bus, value >> 8);
	glcd_t6963c_command(bus, command);
}

/**
 * glcd_t6963c_write_ram() - write a run of bytes
 * @bus: the bus
 * @address: where the first goes
 * @bytes: the bytes
 * @count: how many
 */
void glcd_t6963c_write_ram(struct glcd_bus *bus, u16 address, const u8 *bytes, unsigned int count)
{
	glcd_t6963c_set(bus, T6963C_ADDRESS_POINTER, address);

	if (count == 1) {
		glcd_t6963c_data(bus, *bytes);
		glcd_t6963c_command(bus, T6963C_WRITE_INCREMENT);
		return;
	}

	glcd_t6963c_command(bus, T6963C_AUTO_WRITE);
	while (count--)
		glcd_t6963c_data(bus, *bytes++);
	glcd_t6963c_command(bus, T6963C_AUTO_RESET);
}

/**
 * glcd_t6963c_read_ram() - read a run of bytes
 * @bus: the bus, which must be bidirectional
 * @address: where the first is
 * @bytes: receives them
 * @count: how many
 */
void glcd_t6963c_read_ram(struct glcd_bus *bus, u16 address, u8 *bytes, unsigned int count)
{
	glcd_t6963c_set(bus, T6963C_ADDRESS_POINTER, address);
	glcd_t6963c_command(bus, T6963C_AUTO_READ);
	while (count--)
		*bytes++ = glcd_bus_read(bus, 0, GLCD_PACE_DATA);
	glcd_t6963c_command(bus, T6963C_AUTO_RESET);
}

static void t6963c_move(struct glcd_bus *bus, u16 address)
{
	glcd_t6963c_set(bus, T6963C_GRAPHIC_HOME, address);
}

static void t6963c_display(struct glcd_panel *panel, bool on)
{
	glcd_t6963c_command(&panel->bus, T6963C_DISPLAY | (on ? T6963C_DISPLAY_GRAPHIC : 0));
}

static void t6963c_setup(struct glcd_panel *panel)
{
	struct glcd_bus *bus = &panel->bus;

	/* A cut transfer may have left auto mode on, so the status cannot be trusted yet. */
	glcd_bus_linger(bus, glcd_t6963c.timing.command_wait_ns);
	glcd_t6963c_command(bus, T6963C_AUTO_RESET);
	if (!panel->on)
		t6963c_display(panel, false);

	t6963c_move(bus, glcd_rows_home(panel));
	glcd_t6963c_set(bus, T6963C_GRAPHIC_AREA, panel->config.geometry.stride);
	glcd_t6963c_command(bus, T6963C_MODE | T6963C_MODE_OR);
}

static void t6963c_update(struct glcd_panel *panel, const u8 *image)
{
	const struct glcd_bus *bus = &panel->bus;
	u32 data = glcd_bus_cost(bus, GLCD_PACE_DATA);
	u32 quick = glcd_bus_cost(bus, GLCD_PACE_QUICK_COMMAND);
	u32 set = 2 * data + glcd_bus_cost(bus, GLCD_PACE_COMMAND) +
		  (needs_spare_byte(bus) ? quick : 0);
	const struct glcd_linear_ram ram = {
		.costs = { .single = set + data + quick, .opening = set + 2 * quick, .byte = data },
		.move_cost = set,
		.write = glcd_t6963c_write_ram,
		.move = t6963c_move,
	};

	glcd_rows_update(panel, image, &ram);
}

static void t6963c_read(struct glcd_panel *panel, u8 *ram)
{
	glcd_t6963c_read_ram(&panel->bus, glcd_rows_home(panel), ram, panel->config.geometry.size);
}

const struct glcd_controller glcd_t6963c = {
	.name = "t6963c",
	.compatible = "toshiba,t6963c",
	.protocol = {
		.status_rs = CD_COMMAND,
		.ready_mask = T6963C_STATUS_READY,
		.ready_value = T6963C_STATUS_READY,
		.access_ns = 150,		/* tACC */
	},
	.timing = {
		.byte_wait_ns = 10000,		/* Toshiba publishes no execution times */
		.command_wait_ns = 150000,
		.setup_ns = 100,		/* tCDS */
		.pulse_ns = 150,		/* tWR is 80; a ribbon cable takes some */
		.hold_ns = 40,			/* tDH */
	},
	.layout = GLCD_ROWS_MSB,
	.has_6dot_mode = true,
	.widths = { .step = 8, .max = 640 },
	/* Taller panels are scanned as two halves, from two banks of RAM. */
	.heights = { .step = 8, .max = 128 },
	.setup = t6963c_setup,
	.display = t6963c_display,
	.update = t6963c_update,
	.read = t6963c_read,
};
