# SPDX-License-Identifier: GPL-2.0-only
# The conversion against its reference, as other CPUs compile it: arm64 for NEON,
# armhf for ARMv7's NEON and ARMv6's instructions on four bytes, and narrow for any
# other 32-bit CPU.

PATH_BUILDS := arm64 armhf narrow
PATH_SOURCES := $(filter %/image.c drivers/glcd/core/convert/%,$(CORE_SOURCES))
PATH_MAIN := tools/testing/paths/paths.cpp
PATH_RUNNER_arm64 := qemu-aarch64
PATH_RUNNER_armhf := qemu-arm

$(BUILD)/narrow/%.o: %.c | host-packages
	@mkdir -p $(@D)
	@echo '  CC      $@'
	@$(CC) $(HOST_CFLAGS) -O2 -DGLCD_WORD=u32 -c $< -o $@

# Debian's armhf does not assume NEON, so these objects are apart from glcdctl's.
$(BUILD)/armv7/%.o: %.c | sysroot-armhf
	@mkdir -p $(@D)
	@echo '  CC      $@'
	@$(CC_armhf) $(HOST_CFLAGS) -O2 -mfpu=neon -c $< -o $@

-include $(patsubst %.o,%.d,$(foreach build,narrow armv7,$(call objects,$(build),$(PATH_SOURCES))))

$(call objects,armhf,$(PATH_MAIN)): CROSS_FLAGS += -Wno-psabi

$(BUILD)/arm64/paths: $(call objects,arm64,$(PATH_MAIN) $(PATH_SOURCES))
$(BUILD)/armhf/paths: $(call objects,armhf,$(PATH_MAIN)) $(call objects,armv7,$(PATH_SOURCES))
$(BUILD)/narrow/paths: $(call objects,opt,$(PATH_MAIN)) $(call objects,narrow,$(PATH_SOURCES))

$(PATH_BUILDS:%=$(BUILD)/%/paths): $(BUILD)/%/paths:
	@echo '  LD      $@'
	@$(or $(CXX_$*),$(CXX)) -static $^ -o $@

TESTS += test-paths
.PHONY: test-paths $(PATH_BUILDS:%=test-paths-%)
test-paths: $(PATH_BUILDS:%=test-paths-%) ## test the conversion as ARM CPUs compile it

$(PATH_BUILDS:%=test-paths-%): test-paths-%: $(BUILD)/%/paths
	@$(NEED) qemu-user
	@mkdir -p $(RESULTS)
	@$(PATH_RUNNER_$*) $< $* | tee $(RESULTS)/paths-$*.tap
