# SPDX-License-Identifier: GPL-2.0-only
# Random updates and faults, through core/ and the chip models.

SOAK_UPDATES := 1000000
SOAK_SEED := 1
SOAK_SOURCES := tools/testing/soak/soak.cpp $(RIG_SOURCES) $(CORE_SOURCES)

$(BUILD)/opt/soak: $(call objects,opt,$(SOAK_SOURCES))
	@echo '  LD      $@'
	@$(CXX) $^ -o $@

$(BUILD)/san/soak: $(call objects,san,$(SOAK_SOURCES))
	@echo '  LD      $@'
	@$(CXX) $(SANITIZE) $^ -o $@

TESTS += test-soak
.PHONY: soak test-soak
soak: $(BUILD)/opt/soak ## check the glass after each of a million random updates, with faults
	$< $(SOAK_UPDATES) $(SOAK_SEED)

test-soak: $(BUILD)/san/soak
	@mkdir -p $(RESULTS)
	$< 2000 $(SOAK_SEED) | tee $(RESULTS)/soak.tap
