# SPDX-License-Identifier: GPL-2.0-only
# The overlays, and the check of the binding.

OVERLAYS := $(patsubst dt-bindings/overlays/%.dts,$(BUILD)/overlays/%.dtbo, \
	$(wildcard dt-bindings/overlays/*.dts))
BINDING := dt-bindings/toshiba,t6963c.yaml

.PHONY: dtbs dtbs-packages lint-binding

dtbs: $(OVERLAYS) ## build the device tree overlays

dtbs-packages:
	@$(NEED) cpp device-tree-compiler

# dtc does not know that a __dormant__ fragment, like any other, has no "reg".
$(BUILD)/overlays/%.dtbo: dt-bindings/overlays/%.dts $(wildcard dt-bindings/overlays/*.dtsi) \
		| dtbs-packages
	@mkdir -p $(@D)
	@echo '  DTCO    $@'
	@cpp -nostdinc -undef -x assembler-with-cpp $< | \
		dtc -W no-unit_address_vs_reg -I dts -O dtb -o $@

LINTS += lint-binding
lint-binding:
	@$(NEED) dt-schema yamllint
	@echo '  SCHEMA  $(BINDING)'
	@yamllint --strict -d '{extends: default, rules: {line-length: {max: 100}}}' '$(BINDING)'
	@# Some versions report a fault and still succeed.
	@faults=$$(dt-doc-validate -u dt-bindings '$(BINDING)' 2>&1) && [ -z "$$faults" ] || \
		{ echo "$$faults"; exit 1; }
