# SPDX-License-Identifier: GPL-2.0-only

$(BUILD)/%/$(SELFTESTS)/desktop/shows: LDLIBS += -lpng
