# SPDX-License-Identifier: GPL-2.0-only
# The console's small fonts, and the unit that "glcdctl console enable" switches on.

X_FONTS := /usr/share/fonts/X11/misc
FONT_SOURCES := $(addprefix userspace/console/,make_font.py font_characters.py font_glyphs.txt)
CONSOLE_FONTS := $(patsubst %,$(BUILD)/consolefonts/glcd-%.psf,4x6 5x8 6x8 6x10)
CONSOLE_FONT_FOLDER = $(DESTDIR)$(PREFIX)/share/consolefonts
CONSOLE_UNIT = $(DESTDIR)$(PREFIX)/lib/systemd/system/glcd-console.service

.PHONY: console-fonts console-packages install-console uninstall-console
console-fonts: $(CONSOLE_FONTS)
userspace glcdctl-arm64 glcdctl-armhf: console-fonts
install-userspace: install-console
uninstall-userspace: uninstall-console

console-packages:
	@$(NEED) python3 xfonts-base pcf2bdf

# X has no 6x8 with more than ASCII, so that one is squeezed from 6x10.
$(CONSOLE_FONTS): $(BUILD)/consolefonts/glcd-%.psf: $(FONT_SOURCES) | console-packages
	@mkdir -p $(@D)
	@echo '  FONT    $@'
	@pcf2bdf $(X_FONTS)/$(*:6x8=6x10).pcf.gz | $(PYTHON) -B -m userspace.console.make_font $* >$@

# In ExecStart, systemd expands %.
install-console: console-fonts
	@[ -n '$(DESTDIR)' ] || $(NEED) kbd
	@install -D -m 644 -t '$(CONSOLE_FONT_FOLDER)' $(CONSOLE_FONTS)
	@unit=$$(<userspace/console/glcd-console.service.in) prefix='$(subst %,%%,$(PREFIX))'; \
		echo "$${unit/@PREFIX@/"$$prefix"}" | install -D -m 644 /dev/stdin '$(CONSOLE_UNIT)'

uninstall-console:
	rm -f $(foreach font,$(notdir $(CONSOLE_FONTS)),'$(CONSOLE_FONT_FOLDER)/$(font)') '$(CONSOLE_UNIT)'
