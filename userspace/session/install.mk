# SPDX-License-Identifier: GPL-2.0-only
# What keeps desktops off the panels, and starts programs on them.

SESSION_ROOT = "$$DESTDIR"'$(PREFIX)'
STYLE_SOURCE := userspace/session/style
STYLE_ROOT = $(SESSION_ROOT)/share/themes/glcd

.PHONY: install-session install-style

install-session: install-style
	@install -D -m 644 -t $(SESSION_ROOT)/lib/udev/rules.d userspace/udev/*.rules
	@install -D -m 755 -t $(SESSION_ROOT)/bin userspace/session/glcd-run
	@install -D -m 755 -t $(SESSION_ROOT)/sbin userspace/session/glcd-kiosk
	@install -D -m 644 -t $(SESSION_ROOT)/lib/glcd/session \
		userspace/session/{*.sh,*.py,*.css,Xsession}
	@install -D -m 644 -t $(SESSION_ROOT)/share/lightdm/lightdm.conf.d userspace/session/60-glcd.conf
	@install -D -m 644 -t $(SESSION_ROOT)/share/man/man1 userspace/session/glcd-run.1
	@install -D -m 644 -t $(SESSION_ROOT)/share/man/man8 userspace/session/glcd-kiosk.8
	@sed 's|@PREFIX@|$(PREFIX)|' userspace/session/glcd-kiosk@.service | \
		install -D -m 644 /dev/stdin $(SESSION_ROOT)/lib/systemd/system/glcd-kiosk@.service
	@for file in userspace/examples/*; do \
		[ -f "$$file" ] || continue; \
		[ "$$(head -c 2 "$$file")" = '#!' ] && mode=755 || mode=644; \
		install -D -m $$mode -t $(SESSION_ROOT)/share/glcd "$$file"; \
	done

install-style:
	@install -D -m 644 -t $(STYLE_ROOT) $(STYLE_SOURCE)/gtk.css
	@install -D -m 644 $(STYLE_SOURCE)/gtk3.css $(STYLE_ROOT)/gtk-3.0/gtk.css
	@install -D -m 644 $(STYLE_SOURCE)/gtk4.css $(STYLE_ROOT)/gtk-4.0/gtk.css
	@for file in qt.qss fonts.conf; do \
		sed -e 's|@IMAGES@|@PREFIX@/share/themes/glcd/images|' -e 's|@PREFIX@|$(PREFIX)|' \
			$(STYLE_SOURCE)/$$file | install -m 644 /dev/stdin $(STYLE_ROOT)/$$file; \
	done
	@install -d $(STYLE_ROOT)/images
	@umask 022 && $(PYTHON) $(STYLE_SOURCE)/make_images.py $(STYLE_SOURCE)/images.txt \
		$(STYLE_ROOT)/images
