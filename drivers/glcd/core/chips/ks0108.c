// SPDX-License-Identifier: GPL-2.0-only
/*
 * Up to four Samsung KS0108 or Hitachi HD61202:
 *
 *            chip 0         chip 1
 *            0 ... 63       0 ... 63     column
 *   page 0   | bit 0 |      |        |
 *            | bit 7 |      |        |   The glass starts at the start line,
 *     :      :       :      :        :   and runs on from row 63 to row 0.
 *   page 7   |       |      |        |
 *
 * Chips below these count on from the left. Only the turning of the ring knows
 * where they are: for all else, &glcd_panel.held has every chip side by side.
 */
#include "../panel.h"
#include "../plan/scratch.h"
#include "ks0108.h"

#define DI_INSTRUCTION	false
#define DI_DATA		true

/* With fewer writes than this to save, looking for a scroll takes longer than they do. */
#define LEAST_WRITES_TO_SCROLL	32

/**
 * glcd_ks0108_instruction() - write an instruction
 * @bus: the bus
 * @chips: to which chips
 * @instruction: the instruction
 */
void glcd_ks0108_instruction(struct glcd_bus *bus, unsigned int chips, u8 instruction)
{
	unsigned int chip;

	if (!bus->wiring.coded_selects) {
		glcd_bus_write(bus, chips, DI_INSTRUCTION, instruction, GLCD_PACE_COMMAND);
		return;
	}

	for (chip = BIT(0); chip <= chips; chip <<= 1)
		if (chips & chip)
			glcd_bus_write(bus, chip, DI_INSTRUCTION, instruction, GLCD_PACE_COMMAND);
}

/**
 * glcd_ks0108_data() - write a byte of RAM, and step to the next column
 * @bus: the bus
 * @chips: to which chips; only one if the selects are coded
 * @byte: the byte
 */
void glcd_ks0108_data(struct glcd_bus *bus, unsigned int chips, u8 byte)
{
	glcd_bus_write(bus, chips, DI_DATA, byte, GLCD_PACE_DATA);
}

/**
 * glcd_ks0108_read_ram() - read along a page
 * @bus: the bus, which must be bidirectional
 * @chip: from which chip
 * @page: the page
 * @column: the first column
 * @bytes: receives the bytes
 * @count: how many
 */
void glcd_ks0108_read_ram(struct glcd_bus *bus, unsigned int chip, unsigned int page,
			  unsigned int column, u8 *bytes, unsigned int count)
{
	glcd_ks0108_instruction(bus, BIT(chip), KS0108_SET_PAGE + page);
	glcd_ks0108_instruction(bus, BIT(chip), KS0108_SET_COLUMN + column);

	/* Each read returns what the one before it fetched. */
	glcd_bus_read(bus, chip, GLCD_PACE_DATA);
	while (count--)
		*bytes++ = glcd_bus_read(bus, chip, GLCD_PACE_DATA);
}

static unsigned int ring_width(const struct glcd_panel *panel)
{
	return panel->config.wiring.chips * KS0108_COLUMNS;
}

static void tell_all(struct glcd_panel *panel, u8 instruction)
{
	glcd_ks0108_instruction(&panel->bus, BIT(panel->config.wiring.chips) - 1, instruction);
}

/**
 * struct page_sender - sends one page of a plan
 * @bus: the bus
 * @first_chip: the chip that bit 0 of a step stands for
 * @steps: the page's steps
 * @bytes: the page's bytes, from that chip's first column
 * @done: for each chip, how many columns have been dealt with
 */
struct page_sender {
	struct glcd_bus *bus;
	unsigned int first_chip;
	const u8 *steps;
	const u8 *bytes;
	unsigned int done[GLCD_MAX_CHIPS];
};

static void send_column(struct page_sender *page, unsigned int column, unsigned int chips)
{
	unsigned int chip;

	if (page->steps[column] & GLCD_STEP_SEEK)
		glcd_ks0108_instruction(page->bus, chips << page->first_chip,
					KS0108_SET_COLUMN + column);

	for (chip = 0; chips; chip++) {
		unsigned int twins;

		if (!(chips & BIT(chip)))
			continue;
		twins = glcd_page_twins(page->bytes + column, chips);
		glcd_ks0108_data(page->bus, twins << page->first_chip,
				 page->bytes[chip * KS0108_COLUMNS + column]);
		chips &= ~twins;
	}
}

/* Sends what each of @chips still lacks left of @column, one chip after another. */
static void catch_up(struct page_sender *page, unsigned int chips, unsigned int column)
{
	unsigned int chip, x;

	for (chip = 0; chip < GLCD_MAX_CHIPS; chip++) {
		if (!(chips & BIT(chip)))
			continue;
		for (x = page->done[chip]; x < column; x++)
			if (page->steps[x] & BIT(chip))
				send_column(page, x, BIT(chip));
		page->done[chip] = column + 1;
	}
}

/* Whether some write at this column goes to more than one chip. */
static bool is_shared(const struct page_sender *page, unsigned int column)
{
	unsigned int chips = page->steps[column] & GLCD_STEP_CHIPS;

	for (; chips & (chips - 1); chips &= chips - 1) {
		unsigned int twins = glcd_page_twins(page->bytes + column, chips);

		if ((page->steps[column] & GLCD_STEP_SEEK) || (twins & (twins - 1)))
			return true;
	}

	return false;
}

/*
 * Going column by column would flip the selects at every byte. So a chip's own
 * writes are put off until it has to take part in a shared one.
 */
static void send_page(struct page_sender *page, unsigned int number)
{
	unsigned int involved = 0, column;

	for (column = 0; column < KS0108_COLUMNS; column++)
		involved |= page->steps[column] & GLCD_STEP_CHIPS;

	glcd_ks0108_instruction(page->bus, involved << page->first_chip, KS0108_SET_PAGE + number);

	for (column = 0; column < KS0108_COLUMNS; column++) {
		unsigned int chips = page->steps[column] & GLCD_STEP_CHIPS;

		if (is_shared(page, column)) {
			catch_up(page, chips, column);
			send_column(page, column, chips);
		}
	}
	catch_up(page, involved, KS0108_COLUMNS);
}

/* Coded selects reach one chip at a time; separate ones reach all together. */
static unsigned int chips_per_job(const struct glcd_panel *panel)
{
	return panel->config.wiring.coded_selects ? 1 : panel->config.wiring.chips;
}

/* Plans, into @scratch, to make the job that begins at @chip hold what @spare does. */
static u64 plan_job(struct glcd_panel *panel, unsigned int chip)
{
	const struct glcd_page_job job = {
		.held = panel->held_valid ? panel->held + chip * KS0108_COLUMNS : NULL,
		.wanted = panel->spare + chip * KS0108_COLUMNS,
		.stride = ring_width(panel),
		.chips = chips_per_job(panel),
		.command_cost = glcd_bus_cost(&panel->bus, GLCD_PACE_COMMAND),
		.data_cost = glcd_bus_cost(&panel->bus, GLCD_PACE_DATA),
	};

	return glcd_plan_pages(&panel->scratch->pages, &job);
}

static void send_job(struct glcd_panel *panel, unsigned int chip)
{
	const struct glcd_page_plan *plan = &panel->scratch->pages;
	unsigned int number;

	for (number = 0; number < KS0108_PAGES; number++) {
		struct page_sender page = {
			.bus = &panel->bus,
			.first_chip = chip,
			.steps = plan->steps + number * KS0108_COLUMNS,
			.bytes = panel->spare + number * ring_width(panel) + chip * KS0108_COLUMNS,
		};

		if (plan->changed_pages & BIT(number))
			send_page(&page, number);
	}
}

static u64 cost_at(struct glcd_panel *panel, const u8 *image, unsigned int origin)
{
	u32 move_cost = origin == panel->origin ? 0 : glcd_bus_cost(&panel->bus, GLCD_PACE_COMMAND);
	unsigned int chip;
	u64 cost = 0;

	glcd_turn_ring(&panel->config.geometry, panel->spare, image, origin);
	for (chip = 0; chip < panel->config.wiring.chips; chip += chips_per_job(panel))
		cost += plan_job(panel, chip) + move_cost;

	return cost;
}

static bool is_worth_scrolling(const struct glcd_panel *panel)
{
	unsigned int width = ring_width(panel), changed = 0, page, x;

	for (page = 0; page < KS0108_PAGES && changed < LEAST_WRITES_TO_SCROLL; page++) {
		const u8 *held = panel->held + page * width, *wanted = panel->spare + page * width;

		if (!memcmp(held, wanted, width))
			continue;
		for (x = 0; x < width; x++)
			changed += held[x] != wanted[x];
	}

	return changed >= LEAST_WRITES_TO_SCROLL;
}

/* Returns the cheapest start line, with what the RAM must then hold in @spare. */
static unsigned int cheapest_origin(struct glcd_panel *panel, const u8 *image)
{
	const struct glcd_geometry *geometry = &panel->config.geometry;
	unsigned int guess;
	u64 scrolled;

	glcd_turn_ring(geometry, panel->spare, image, panel->origin);
	if (!panel->may_scroll || !panel->held_valid || !is_worth_scrolling(panel))
		return panel->origin;

	guess = glcd_guess_ring_origin(geometry, panel->held, image, panel->origin,
				       panel->scratch->samples);
	if (guess == panel->origin)
		return guess;

	scrolled = cost_at(panel, image, guess);
	if (scrolled >= cost_at(panel, image, panel->origin))
		return panel->origin;

	glcd_turn_ring(geometry, panel->spare, image, guess);

	return guess;
}

static void ks0108_update(struct glcd_panel *panel, const u8 *image)
{
	unsigned int origin = cheapest_origin(panel, image);
	unsigned int chip;

	for (chip = 0; chip < panel->config.wiring.chips; chip += chips_per_job(panel)) {
		plan_job(panel, chip);
		send_job(panel, chip);
	}

	if (origin != panel->origin) {
		tell_all(panel, KS0108_START_LINE + origin);
		panel->origin = origin;
		panel->counters.scrolls++;
	}

	memcpy(panel->held, panel->spare, panel->config.geometry.size);
}

static void ks0108_display(struct glcd_panel *panel, bool on)
{
	tell_all(panel, on ? KS0108_DISPLAY_ON : KS0108_DISPLAY_OFF);
}

static void ks0108_setup(struct glcd_panel *panel)
{
	if (!panel->on)
		ks0108_display(panel, false);
	tell_all(panel, KS0108_START_LINE + panel->origin);
}

static void ks0108_read(struct glcd_panel *panel, u8 *ram)
{
	unsigned int page, chip;

	for (page = 0; page < KS0108_PAGES; page++)
		for (chip = 0; chip < panel->config.wiring.chips; chip++, ram += KS0108_COLUMNS)
			glcd_ks0108_read_ram(&panel->bus, chip, page, 0, ram, KS0108_COLUMNS);
}

/* Samsung has 250 kHz give 70 frames a second. This gives 60, as few modules go below. */
static u32 ks0108_usual_clock(const struct glcd_geometry *geometry)
{
	(void)geometry;

	return 215000;
}

const struct glcd_controller glcd_ks0108 = {
	.name = "ks0108",
	.compatible = "samsung,ks0108",
	.protocol = {
		.is_6800 = true,
		.status_rs = DI_INSTRUCTION,
		.ready_mask = KS0108_STATUS_BUSY | KS0108_STATUS_RESET,
		.access_ns = 320,		/* tD */
	},
	.timing = {
		.setup_ns = 140,		/* tASU */
		.pulse_ns = 450,		/* tWH */
		.hold_ns = 20,			/* tAH and tDHW are 10 */
	},
	.least_clock_hz = 50000,		/* tCY is 2.5 to 20 us */
	.most_clock_hz = 400000,
	.usual_clock = ks0108_usual_clock,
	.byte_clocks = 3,
	/* Samsung bounds the busy time of every instruction. */
	.polling = GLCD_POLL_NEVER,
	.layout = GLCD_PAGES,
	.widths = { .step = KS0108_COLUMNS, .max = GLCD_MAX_CHIPS * KS0108_COLUMNS },
	.heights = { .step = KS0108_ROWS, .max = GLCD_MAX_CHIPS * KS0108_ROWS },
	.chip_width = KS0108_COLUMNS,
	.setup = ks0108_setup,
	.display = ks0108_display,
	.update = ks0108_update,
	.read = ks0108_read,
};
