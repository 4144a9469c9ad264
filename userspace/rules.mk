# SPDX-License-Identifier: GPL-2.0-only
# glcdctl, its man page and its bash completion. CC, CXX, PKG_CONFIG and the
# usual flags may be given, as a package build does.

PREFIX ?= /usr/local
PKG_CONFIG ?= pkg-config

GLCDCTL_PACKAGES := libcli11-dev libjsoncpp-dev libfmt-dev libgpiod-dev libdrm-dev \
	libpng-dev libjpeg-dev libgif-dev libexif-dev
GLCDCTL_LIBS := -lgpiod -ldrm -lpng -ljpeg -lgif -lexif -ljsoncpp -lfmt

# libgpiod 2 shares no call with 1.6, so each has a file, and one is linked.
GLCDCTL_GPIOD_SOURCES := $(wildcard userspace/gpio/gpiod?.cpp)
GLCDCTL_SOURCES := $(filter-out $(GLCDCTL_GPIOD_SOURCES) userspace/examples/%, \
	$(wildcard userspace/*/*.cpp))
GLCDCTL_OWN_FLAGS := -Iuserspace -DGLCD_VERSION='"$(VERSION)"'
# Left to the shell, as the packages may be missing while make reads this.
GLCDCTL_FLAGS = $(GLCDCTL_OWN_FLAGS) $$($(PKG_CONFIG) --cflags libdrm jsoncpp)

TIDY_PACKAGES += $(GLCDCTL_PACKAGES)
TIDY_FLAGS += $(GLCDCTL_OWN_FLAGS) -isystem /usr/include/libdrm -isystem /usr/include/jsoncpp

.PHONY: userspace userspace-packages install-userspace uninstall-userspace
userspace: $(BUILD)/glcdctl $(BUILD)/glcdctl.1 $(BUILD)/glcdctl.bash ## build glcdctl

userspace-packages:
	@$(NEED) gcc g++ pkg-config $(GLCDCTL_PACKAGES)

$(BUILD)/native/%.o: %.c | userspace-packages
	@mkdir -p $(@D)
	@echo '  CC      $@'
	@$(CC) $(HOST_CFLAGS) -O2 $(CPPFLAGS) $(CFLAGS) -c $< -o $@

# The hot paths are in core/ and in libraries. -O1 halves the wait on a Pi Zero.
$(BUILD)/native/%.o: %.cpp | userspace-packages
	@mkdir -p $(@D)
	@echo '  CXX     $@'
	@$(CXX) $(HOST_CXXFLAGS) $(GLCDCTL_FLAGS) -O1 $(CPPFLAGS) $(CXXFLAGS) -c $< -o $@

GLCDCTL_OBJECTS := $(call objects,native,$(GLCDCTL_SOURCES) $(CORE_SOURCES))

$(BUILD)/glcdctl: $(BUILD)/native/userspace/main.o $(GLCDCTL_OBJECTS)
	@echo '  LD      $@'
	@$(CXX) $(LDFLAGS) $^ $(GLCDCTL_LIBS) -o $@

# A cross build names, in GLCDCTL_GENERATOR, a glcdctl that runs on this machine.
GLCDCTL_GENERATOR ?= $(BUILD)/glcdctl

$(BUILD)/glcdctl.1: $(GLCDCTL_GENERATOR)
	@$< generate man > $@

$(BUILD)/glcdctl.bash: $(GLCDCTL_GENERATOR)
	@$< generate completion > $@

GLCDCTL_BIN = $(DESTDIR)$(PREFIX)/bin/glcdctl
GLCDCTL_MAN = $(DESTDIR)$(PREFIX)/share/man/man1/glcdctl.1
GLCDCTL_COMPLETION = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/glcdctl

install-userspace: userspace ## install glcdctl alone, under PREFIX
	install -D -m 755 $(BUILD)/glcdctl '$(GLCDCTL_BIN)'
	install -D -m 644 $(BUILD)/glcdctl.1 '$(GLCDCTL_MAN)'
	install -D -m 644 $(BUILD)/glcdctl.bash '$(GLCDCTL_COMPLETION)'

uninstall-userspace:
	rm -f '$(GLCDCTL_BIN)' '$(GLCDCTL_MAN)' '$(GLCDCTL_COMPLETION)'

-include $(wildcard $(BUILD)/native/userspace/*.d $(BUILD)/native/userspace/*/*.d \
	$(BUILD)/native/drivers/glcd/core/*.d)
