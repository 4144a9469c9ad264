# SPDX-License-Identifier: GPL-2.0-only
# The tests that run in the emulated machine. Each TOML file in one of SUITE_DIRS
# is a suite, and each C file there is a program.

SELFTESTS := tools/testing/selftests
SUITE_DIRS += $(patsubst %/,%,$(sort $(dir $(wildcard $(SELFTESTS)/*/*.toml))))
SUITE :=
TAG := ci
COMMAND :=
TESTS += test-runner test-guest

include $(wildcard $(SELFTESTS)/*/rules.mk)

# $(call suite_programs,ARCHITECTURE,FOLDER)
define suite_programs
$(call objects,$1,$(wildcard $2/*.c $2/lib/*.c)): CROSS_FLAGS += $(SELFTEST_FLAGS)
$(call objects,$1,$(wildcard $2/*.c $2/lib/*.c)): | kernel-tools

$(patsubst %.c,$(BUILD)/$1/%,$(wildcard $2/*.c)): %: %.o \
		$(call objects,$1,$(wildcard $2/lib/*.c $(SELFTESTS)/lib/*.c))
	@echo '  LD      $$@'
	@$(CC_$1) $$(filter %.o,$$^) $(call cross_ldflags,$1) $$(LDLIBS) -ldrm -lm -pthread -o $$@
endef

SELFTEST_FLAGS := -isystem $(KSELFTEST) -I$(SELFTESTS)/lib -Wno-missing-field-initializers
SELFTEST_LIB := $(foreach arch,arm64 armhf,$(call objects,$(arch),$(wildcard $(SELFTESTS)/lib/*.c)))
$(SELFTEST_LIB): CROSS_FLAGS += $(SELFTEST_FLAGS)
$(SELFTEST_LIB): | kernel-tools
$(foreach arch,arm64 armhf,$(foreach folder,$(SUITE_DIRS), \
	$(eval $(call suite_programs,$(arch),$(folder)))))

RUN_SUITES = PYTHONPATH=tools BUILD=$(BUILD) $(PYTHON) $(SELFTESTS)/run.py \
	$(SUITE_DIRS:%=--folder %) --kernel $(KERNEL) --tag $(TAG) $(SUITE)

.PHONY: test-runner test-guest test-debug

test-runner: | vm-python
	@mkdir -p $(RESULTS)
	@$(PYTHON) $(SELFTESTS)/run_test.py >$(RESULTS)/runner.tap

# Reading the suites takes Python, which no other goal should have to wait for.
ifneq ($(filter test-guest,$(MAKECMDGOALS)),)
test-guest: $(shell $(NEED) python3 && $(RUN_SUITES) --needs 2>/dev/null)
endif

test-guest: ## run the suites in the emulated machine [SUITE=folder/name] [TAG=ci] [KERNEL=6.12]
	@$(RUN_SUITES) --results $(RESULTS) $(if $(V),--verbose) \
		--jobs $(or $(patsubst -j%,%,$(lastword $(filter -j%,$(MAKEFLAGS)))),1) \
		$(if $(COMMAND),--command "$$COMMAND")

test-debug: ## run the suites on a kernel with KASAN, UBSAN, lockdep and kmemleak
	@$(MAKE) test-guest KERNEL=debug TAG=debug
