# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-programs test-style desktop-programs

# The suites here use the desktop suites' programs.
desktop-programs: $(addprefix $(BUILD)/arm64/$(SELFTESTS)/desktop/,console shows)

test-programs: test-style ## run the manual's recipes, GTK and Qt, and Debian 12's X and Weston
	@$(MAKE) test-guest TAG=programs

test-style: ## test the GTK and Qt style, X's keyboard focus and GTK under Weston, in Xvfb
	@$(NEED) python3-pytest python3-pil xvfb xdotool xterm x11-apps twm weston \
		xfonts-base fonts-dejavu-core python3-gi gir1.2-gtk-3.0 gir1.2-gtk-4.0 \
		python3-pyqt5 python3-pyqt6 qt6-qpa-plugins
	@$(PYTHON) -B -m pytest -q -p no:cacheprovider --basetemp=$(BUILD)/test-style \
		$(SELFTESTS)/session/style_test.py
