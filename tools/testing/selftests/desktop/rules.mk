# SPDX-License-Identifier: GPL-2.0-only

TESTS += test-demo
.PHONY: test-demo

$(BUILD)/%/$(SELFTESTS)/desktop/shows: LDLIBS += -lpng

test-demo: demo-parts $(RELAY) ## test make demo, and make live through a terminal
	@$(NEED) python3-pytest python3-pyte
	@$(PYTHON) -B -m pytest -q -p no:cacheprovider --junitxml=$(RESULTS)/demo.xml \
		--basetemp=$(BUILD)/test-demo $(SELFTESTS)/desktop/demo_test.py
