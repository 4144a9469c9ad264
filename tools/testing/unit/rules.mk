# SPDX-License-Identifier: GPL-2.0-only
# GoogleTest on core/ and the chip models, under ASan and UBSan.

UNIT_SOURCES := $(wildcard tools/testing/unit/*.cpp)

$(BUILD)/unit: $(call objects,san,$(UNIT_SOURCES) $(CORE_SOURCES) $(SIM_SOURCES))
	@echo '  LD      $@'
	@$(CXX) $(SANITIZE) $^ -lgmock -lgtest -lgtest_main -o $@

TESTS += test-unit
.PHONY: test-unit
test-unit: $(BUILD)/unit ## run the host's unit tests; TRACES=folder replays recorded writes too
	GLCD_TRACES='$(TRACES)' $< --gtest_brief=1 --gtest_output=json:$(RESULTS)/unit.json
