# SPDX-License-Identifier: GPL-2.0-only
# The conversion's objects and flags, for the driver's Kbuild and the benchmark's.
# Takes the relative path of core/ in glcd-core, and gives glcd-convert.

glcd-convert := auto.o auto_portable.o convert.o pack.o portable.o

ifdef CONFIG_KERNEL_MODE_NEON
glcd-neon := auto_neon.o neon.o
glcd-convert += $(glcd-neon) neon_entry.o

# Spelt out, as CC_FLAGS_FPU is newer than some kernels that we build for.
glcd-neon-flags := -ffreestanding -isystem $(shell $(CC) -print-file-name=include)
# GCC would otherwise load so far ahead that it runs out of registers, and would add up
# the address of each plane anew for every row.
glcd-neon-flags += $(call cc-option,-fno-schedule-insns -fno-tree-slsr)
ifdef CONFIG_ARM
glcd-neon-flags += -march=armv7-a -mfloat-abi=softfp -mfpu=neon
endif
$(foreach object,$(addprefix $(glcd-core)/convert/,$(glcd-neon)), \
	$(eval CFLAGS_$(object) += $(glcd-neon-flags)) \
	$(eval CFLAGS_REMOVE_$(object) += -mgeneral-regs-only))
endif

glcd-convert := $(addprefix $(glcd-core)/convert/,$(glcd-convert))
