# SPDX-License-Identifier: GPL-2.0-only
# Each NAME.cpp here is a libFuzzer target, linked with core/. Beside it may be
# NAME.seeds/, NAME.dict, and a NAME.mk that sets any of:
#   FUZZ_SOURCES_NAME   more sources        FUZZ_PACKAGES_NAME  Debian packages
#   FUZZ_FLAGS_NAME     compiler flags      FUZZ_OPTIONS_NAME   libFuzzer's options
#   FUZZ_LIBS_NAME      libraries           FUZZ_RUNS_NAME      inputs in the quick run

FUZZ_SECONDS := 600
FUZZ_DIR := tools/testing/fuzz
FUZZ_NAMES := $(basename $(notdir $(wildcard $(FUZZ_DIR)/*.cpp)))
FUZZ_COMPILE = $(SANITIZE) -fsanitize=fuzzer-no-link -O1 $(FUZZ_FLAGS) -c $< -o $@

include $(filter-out %/rules.mk,$(wildcard $(FUZZ_DIR)/*.mk))

.PHONY: fuzz-packages
fuzz-packages: host-packages
	@$(NEED) clang libclang-rt-dev $(sort $(foreach name,$(FUZZ_NAMES),$(FUZZ_PACKAGES_$(name))))

$(BUILD)/fuzz/objects/%.o: %.c | fuzz-packages
	@mkdir -p $(@D)
	@echo '  CC      $@'
	@clang $(HOST_CFLAGS) $(FUZZ_COMPILE)

$(BUILD)/fuzz/objects/%.o: %.cpp | fuzz-packages
	@mkdir -p $(@D)
	@echo '  CXX     $@'
	@clang++ $(HOST_CXXFLAGS) $(FUZZ_COMPILE)

define fuzz_target
FUZZ_OBJECTS_$1 := $$(call objects,fuzz/objects,$(FUZZ_DIR)/$1.cpp $$(FUZZ_SOURCES_$1))
$$(FUZZ_OBJECTS_$1): FUZZ_FLAGS += $$(FUZZ_FLAGS_$1)

$(BUILD)/fuzz/$1: $$(FUZZ_OBJECTS_$1) $(call objects,fuzz/objects,$(CORE_SOURCES))
	@echo '  LD      $$@'
	@clang++ $(SANITIZE) -fsanitize=fuzzer $$^ $$(FUZZ_LIBS_$1) -o $$@

.PHONY: fuzz-$1 test-fuzz-$1
fuzz-$1: $(BUILD)/fuzz/$1
	@$(FUZZ_DIR)/run $$< $$<.corpus $$<.tap -max_total_time=$$(FUZZ_SECONDS) $$(FUZZ_OPTIONS_$1)

# From an empty corpus and a fixed seed, so that a failure can be repeated.
test-fuzz-$1: $(BUILD)/fuzz/$1
	@rm -rf $$<.quick
	@$(FUZZ_DIR)/run $$< $$<.quick $$(RESULTS)/fuzz-$1.tap -seed=1 \
		-runs=$$(or $$(FUZZ_RUNS_$1),2000) $$(FUZZ_OPTIONS_$1)
endef
$(foreach name,$(FUZZ_NAMES),$(eval $(call fuzz_target,$(name))))

TESTS += test-fuzz
.PHONY: fuzz test-fuzz
fuzz: $(addprefix fuzz-,$(FUZZ_NAMES)) ## run each libFuzzer target for FUZZ_SECONDS (600)
test-fuzz: $(addprefix test-fuzz-,$(FUZZ_NAMES))

-include $(shell find $(BUILD)/fuzz/objects -name '*.d' 2>/dev/null)
