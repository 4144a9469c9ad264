# SPDX-License-Identifier: GPL-2.0-only
# Each part keeps its rules beside its sources, in a rules.mk. A target with a
# "## " comment is listed by "make help".

BUILD := build
RESULTS := $(BUILD)/results
KDIR ?= /lib/modules/$(shell uname -r)/build
NEED := tools/need-packages
# Debian's Python packages serve Debian's interpreter, whatever PATH prefers.
PYTHON := /usr/bin/python3
VERSION := 0.3.0

# The parts add their targets to these.
TESTS :=
LINTS :=
# What takes under three minutes of two cores, once it is built.
CHECKS := lint-format lint-layers lint-python lint-shell test-unit test-paths-narrow \
	test-guest SUITE=driver/modules

# The first make chooses the number of jobs for all. A -j on its command line wins by itself,
# but make 4.3 hides one in the environment's MAKEFLAGS from $(MAKEFLAGS).
COUNT_JOBS := tools/count-jobs
ifeq ($(MAKELEVEL)$(filter -j% j% --jobs%,$(MAKEFLAGS) $(shell echo "$$MAKEFLAGS")),0)
JOBS_ANSWER := $(shell $(COUNT_JOBS) 2>&1)
export CHOSEN_JOBS := $(lastword $(JOBS_ANSWER))
export JOBS_REMARK := $(strip $(filter-out %@,$(JOBS_ANSWER)@))
MAKEFLAGS += -j$(CHOSEN_JOBS)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory
SHELL := /bin/bash
.SHELLFLAGS := -e -o pipefail -c
.DEFAULT_GOAL := help
.DELETE_ON_ERROR:

include tools/host.mk
include $(wildcard tools/vm/rules.mk)
include $(filter-out tools/vm/rules.mk,$(wildcard */rules.mk tools/*/rules.mk tools/testing/*/rules.mk))

.PHONY: help modules test check lint clean

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1\t\2/p' $(MAKEFILE_LIST) | sort | expand -t 20

modules: ## build glcd.ko for the running kernel, or the one in KDIR
	@tools/need-headers '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

# $(call run_tests,ARGUMENTS FOR MAKE): runs them all, whatever fails, and sums up.
define run_tests
@rm -rf $(RESULTS)
@mkdir -p $(RESULTS)
+@status=0; $(MAKE) -k $1 || status=$$?; \
	$(PYTHON) tools/testing/summary.py $(RESULTS) $$status
endef

test: ## run the tests on the host, then in the emulated machine
	$(call run_tests,$(TESTS))

check: ## run the quick part of test and lint, for use before each commit
	$(call run_tests,$(CHECKS))

lint: $(LINTS) ## run the linters and type checkers

clean: ## remove what was built here; the emulated machine's cache stays
	rm -rf $(BUILD) Module.symvers modules.order .*.cmd .module-common.o
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' \) -delete
