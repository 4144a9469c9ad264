# SPDX-License-Identifier: GPL-2.0-only

MUTANTS :=

.PHONY: mutants
mutants: $(BUILD)/unit ## break the driver on purpose, and check that the tests notice [MUTANTS=names]
	+@$(PYTHON) tools/testing/mutants/run.py --build $(BUILD) $(MUTANTS)
