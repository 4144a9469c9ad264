# SPDX-License-Identifier: GPL-2.0-only

FUZZ_SOURCES_plan := $(RIG_SOURCES)
FUZZ_OPTIONS_plan := -max_len=512
FUZZ_RUNS_plan := 300

# The models only judge. Coverage of them would steer nothing, and costs most of the time.
$(call objects,fuzz/objects,$(RIG_SOURCES)): FUZZ_FLAGS += -fno-sanitize=fuzzer-no-link -O2
