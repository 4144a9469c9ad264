# SPDX-License-Identifier: GPL-2.0-only
# Random updates and faults, through core/ and the chip models.

SOAK_UPDATES := 1000000
SOAK_SEED := 1

$(BUILD)/soak: $(call objects,opt,tools/testing/soak/soak.cpp $(RIG_SOURCES) $(CORE_SOURCES))
	@echo '  LD      $@'
	@$(CXX) $^ -o $@

TESTS += test-soak
.PHONY: soak test-soak
soak: $(BUILD)/soak ## check the glass after each of a million random updates, with faults
	$< $(SOAK_UPDATES) $(SOAK_SEED)

test-soak: $(BUILD)/soak
	@mkdir -p $(RESULTS)
	$< 5000 $(SOAK_SEED) | tee $(RESULTS)/soak.tap
