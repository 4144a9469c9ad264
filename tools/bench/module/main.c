// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the conversion inside the kernel, for the emulated machine. In debugfs,
 * glcd-bench/times sets it beside the kernel's own, and glcd-bench/comparison
 * holds the NEON path against the portable one. Both give "name value" lines.
 */
#include <linux/debugfs.h>
#include <linux/iosys-map.h>
#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "core/convert/convert.h"
#include "scenes.h"

#define WIDTH		240
#define HEIGHT		128
/* Holds the picture either way round. */
#define PITCH		(4 * WIDTH)
#define TRIES		2
#define CELL		8
#define CASES		4800

static const char *const layouts[] = { "msb", "lsb", "6-dot", "pages" };
static const char *const renderings[] = { "adaptive", "threshold", "ordered", "auto" };
static const char *const formats[] = { "XRGB8888", "XBGR8888", "RGB565", "R8", "R1" };

/**
 * struct bench - one reader's memory, and the conversion that it is about to run
 * @random: seeded, so that every run is the same
 * @glass: the conversion's geometry
 * @source: its source
 * @style: its style
 * @damage: its damage
 * @state: the line buffer of the kernel's conversion
 * @images: for the portable path, and for the other
 * @kept: what each of those keeps between conversions
 * @neon: which of them is being timed
 * @frames: the framebuffer, and another frame to exchange pixels with
 * @memory: what @kept points to
 */
struct bench {
	struct rnd_state random;
	struct glcd_geometry glass;
	struct glcd_source source;
	struct glcd_style style;
	struct glcd_rect damage;
	struct drm_format_conv_state state;
	u8 images[2][WIDTH * HEIGHT / 6];
	void *kept[2];
	bool neon;
	u32 frames[2][WIDTH * WIDTH];
	u64 memory[];
};

static u32 random_below(struct bench *bench, u32 limit)
{
	return prandom_u32_state(&bench->random) % limit;
}

static void run_ours(struct bench *bench)
{
	(bench->neon ? glcd_convert : glcd_convert_portable)(&bench->glass,
							      bench->images[bench->neon],
							      bench->kept[bench->neon],
							      &bench->source, &bench->style,
							      &bench->damage);
}

static void run_stock(struct bench *bench)
{
	static struct drm_framebuffer fb = { .pitches = { PITCH } };
	const struct drm_rect clip = DRM_RECT_INIT(0, 0, WIDTH, HEIGHT);
	struct iosys_map source, image;

	if (!fb.format)
		fb.format = drm_format_info(DRM_FORMAT_XRGB8888);
	iosys_map_set_vaddr(&source, bench->frames[0]);
	iosys_map_set_vaddr(&image, bench->images[0]);
	drm_fb_xrgb8888_to_mono(&image, NULL, &source, &fb, &clip, &bench->state);
}

static void exchange_pixels(struct bench *bench, const struct glcd_rect *area)
{
	unsigned int x, y;

	for (y = area->y1; y < area->y2; y++)
		for (x = area->x1; x < area->x2; x++)
			swap(bench->frames[0][y * WIDTH + x], bench->frames[1][y * WIDTH + x]);
}

static u64 time_once(void (*run)(struct bench *), struct bench *bench)
{
	u64 start = ktime_get_raw_ns();

	run(bench);
	return ktime_get_raw_ns() - start;
}

/* The lesser of two tries leaves out interrupts, and what only a first call does. */
static u64 time_stock(struct bench *bench)
{
	const u64 first = time_once(run_stock, bench), second = time_once(run_stock, bench);

	return min(first, second);
}

/* Changes @area and changes it back, and returns the cost of the dearer of those. */
static u64 time_change(struct bench *bench, struct glcd_rect area, struct glcd_rect damage)
{
	u64 least[2] = { U64_MAX, U64_MAX };
	int i;

	bench->damage = damage;
	for (i = 0; i < 2 * TRIES; i++) {
		u64 time;

		exchange_pixels(bench, &area);
		time = time_once(run_ours, bench);
		least[i % 2] = min(least[i % 2], time);
	}
	cond_resched();

	return max(least[0], least[1]);
}

/* As time_change(), but for a whole frame, which is quicker to flip to than to exchange. */
static u64 time_frame(struct bench *bench)
{
	u64 least = U64_MAX;
	int i;

	glcd_convert_forget(bench->kept[bench->neon]);
	bench->damage = (struct glcd_rect){ 0, 0, WIDTH, WIDTH };
	for (i = 0; i <= TRIES; i++) {
		u64 time;

		bench->source.pixels = bench->frames[(TRIES - i) % 2];
		time = time_once(run_ours, bench);
		least = i ? min(least, time) : least;
	}

	return least;
}

/*
 * The cost repeats every three tiles across and every tile down, apart from a slight fall
 * towards the bottom and the edges. So these positions include the worst.
 */
static u64 time_worst(struct bench *bench, unsigned int width, unsigned int height, bool flip)
{
	static const struct glcd_rect frame = { 0, 0, WIDTH, HEIGHT };
	const unsigned int left = width < WIDTH ? 96 : 0, right = width < WIDTH ? 120 : 1;
	const unsigned int step = flip ? CELL - 1 : 1;
	unsigned int x, y;
	u64 worst = 0;

	for (y = 24; y < 32; y += step) {
		for (x = left; x < right; x += step) {
			const struct glcd_rect area = { x, y, x + width, y + height };
			const u64 time = time_change(bench, area, flip ? frame : area);

			worst = max(worst, time);
		}
	}

	return worst;
}

static void report(struct seq_file *file, struct bench *bench, const char *scene, const char *area,
		   u64 time)
{
	seq_printf(file, "%s/%s/%s/%s/%u/%s/%s %llu\n", bench->neon ? "NEON" : "portable",
		   formats[bench->source.format], renderings[bench->style.rendering],
		   layouts[bench->glass.layout], bench->style.rotation, scene, area, time);
}

static void time_layouts(struct seq_file *file, struct bench *bench, const char *scene)
{
	unsigned int layout;

	for (layout = 0; layout < ARRAY_SIZE(layouts); layout++) {
		bench->glass = glcd_geometry_of(WIDTH, HEIGHT, layout);
		report(file, bench, scene, "frame", time_frame(bench));
	}
}

/* In the layout where a part of a frame is dearest to store. */
static void time_parts(struct seq_file *file, struct bench *bench, const char *scene)
{
	bench->glass = glcd_geometry_of(WIDTH, HEIGHT, GLCD_ROWS_6DOT);
	time_frame(bench);
	report(file, bench, scene, "cell", time_worst(bench, CELL, CELL, false));
	report(file, bench, scene, "line", time_worst(bench, WIDTH, CELL, false));
	report(file, bench, scene, "flip", time_worst(bench, CELL, CELL, true));
}

static void time_variants(struct seq_file *file, struct bench *bench, const char *scene)
{
	struct glcd_source *source = &bench->source;

	for (bench->style.rotation = 270; bench->style.rotation; bench->style.rotation -= 90)
		time_layouts(file, bench, scene);

	bench->glass = glcd_geometry_of(WIDTH, HEIGHT, GLCD_ROWS_MSB);
	for (source->format = GLCD_R1; source->format != GLCD_XRGB8888; source->format--)
		report(file, bench, scene, "frame", time_frame(bench));
}

static void time_scene(struct seq_file *file, struct bench *bench, enum bench_scene scene,
		       enum glcd_rendering rendering)
{
	const char *name = scene == BENCH_BANDS ? "bands" : bench_scene_names[scene];
	int i;

	for (i = 0; i < 2; i++)
		bench_draw(bench->frames[i], WIDTH, scene, i, &bench->random);
	bench->source = (struct glcd_source){ .pitch = PITCH };
	bench->style = (struct glcd_style){ rendering, .threshold = 128 };

	for (i = 0; i < 2; i++) {
		bench->neon = i;
		time_layouts(file, bench, name);
		if (scene <= BENCH_PHOTOGRAPH || scene == BENCH_BANDS)
			time_parts(file, bench, name);
		if (scene == BENCH_TEXT || scene == BENCH_BANDS)
			time_variants(file, bench, name);
	}
}

static void time_all(struct seq_file *file, struct bench *bench)
{
	unsigned int rendering, scene;

	for (rendering = 0; rendering < GLCD_RENDER_AUTO; rendering++)
		time_scene(file, bench, BENCH_BANDS, rendering);
	for (scene = 0; scene < BENCH_BANDS; scene++)
		time_scene(file, bench, scene, GLCD_RENDER_AUTO);

	/* The kernel's conversion has no branch that depends on a pixel. */
	seq_printf(file, "stock %llu\n", time_stock(bench));
}

/* Consecutive numbers go through every layout, format, rendering and rotation together. */
static void choose_case(struct bench *bench, unsigned int number)
{
	const unsigned int side = 40, words = side + 8;
	u32 ground = random_below(bench, 1 << 16) * 0x10001;
	u32 varying = (BIT(random_below(bench, 9)) - 1) * 0x01010101;
	unsigned int i;

	for (i = 0; i < words * words; i++)
		bench->frames[0][i] = ground ^ (prandom_u32_state(&bench->random) & varying);

	bench->glass = glcd_geometry_of(side, side - 16, number % 4);
	bench->source.format = number / 4 % 5;
	bench->source.pixels = (u8 *)bench->frames[0] + random_below(bench, 8);
	bench->source.pitch = 4 * words - random_below(bench, 3);
	bench->source.x = random_below(bench, 8);
	bench->source.y = random_below(bench, 4);
	bench->style.rendering = number / 20 % 4;
	bench->style.rotation = number / 80 % 4 * 90;
	bench->style.threshold = random_below(bench, 256);
	bench->style.invert = random_below(bench, 2);
	bench->damage.x1 = random_below(bench, 16);
	bench->damage.y1 = random_below(bench, 16);
	bench->damage.x2 = 16 + random_below(bench, side);
	bench->damage.y2 = 16 + random_below(bench, side);
}

static void compare_all(struct seq_file *file, struct bench *bench)
{
	unsigned int number, differing = 0, i;

	for (number = 0; number < CASES; number++) {
		choose_case(bench, number);
		memcpy(bench->images[1], bench->images[0], bench->glass.size);
		for (i = 0; i < 2; i++) {
			bench->neon = i;
			glcd_convert_forget(bench->kept[i]);
			run_ours(bench);
		}
		differing += !!memcmp(bench->images[0], bench->images[1], bench->glass.size);
		cond_resched();
	}

	seq_printf(file, "cases %u\ndiffering %u\n", number, differing);
}

static int result_show(struct seq_file *file, void *unused)
{
	void (*fill)(struct seq_file *, struct bench *) = file->private;
	const struct glcd_geometry largest = glcd_geometry_of(WIDTH, HEIGHT, GLCD_ROWS_MSB);
	const size_t size = round_up(glcd_convert_memory(&largest), sizeof(u64));
	struct bench *bench = vzalloc(sizeof(*bench) + 2 * size);

	if (!bench)
		return -ENOMEM;

	bench->kept[0] = bench->memory;
	bench->kept[1] = (u8 *)bench->memory + size;
	prandom_seed_state(&bench->random, 1);
	fill(file, bench);
	drm_format_conv_state_release(&bench->state);
	vfree(bench);

	return 0;
}

/* With room for all of it, so that the work is not done again for a larger buffer. */
static int result_open(struct inode *inode, struct file *file)
{
	return single_open_size(file, result_show, inode->i_private, 32768);
}

static const struct file_operations result_fops = {
	.owner = THIS_MODULE,
	.open = result_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.release = single_release,
};

static struct dentry *folder;

static int __init bench_init(void)
{
	folder = debugfs_create_dir("glcd-bench", NULL);
	debugfs_create_file("times", 0400, folder, time_all, &result_fops);
	debugfs_create_file("comparison", 0400, folder, compare_all, &result_fops);

	return PTR_ERR_OR_ZERO(folder);
}
module_init(bench_init);

static void __exit bench_exit(void)
{
	debugfs_remove(folder);
}
module_exit(bench_exit);

MODULE_DESCRIPTION("Benchmark of glcd's conversion");
MODULE_LICENSE("GPL");
