# SPDX-License-Identifier: GPL-2.0-only
# MODULE reaches the demo through the environment, where the shell leaves it alone.

RELAY := $(BUILD)/arm64/tools/vm/demo/relay

.PHONY: demo live demo-pictures demo-parts demo-types

demo: ## show the console, X, a Qt window and Weston on a simulated panel [MODULE=pg12864j]
live: ## type into the console of a simulated panel [MODULE=pg12864j]

# A mistake is reported before the minutes that the first set-up takes.
demo live: | vm-python
	@$(PYTHON) -m vm.demo $@ --check
	@$(MAKE) demo-parts $(if $(filter live,$@),$(RELAY))
	@$(PYTHON) -m vm.demo $@

demo-pictures: ## renew the manual's pictures of the demo's scenes
	@$(MAKE) demo MODULE=pg240128
	cp $(BUILD)/demo/pg240128/{console,x,window,weston}.png Documentation/images/

demo-parts: vm vm-module-glcd vm-module-sim
	@$(NEED) python3-pil

$(RELAY): $(RELAY).o
	@echo '  LD      $@'
	@$(CC_arm64) $^ -o $@

# mypy needs Pillow's types.
lint-python: | demo-types
demo-types:
	@$(NEED) python3-typeshed
