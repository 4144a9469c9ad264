# SPDX-License-Identifier: GPL-2.0-only
FUZZ_SOURCES_typed_input := $(addprefix userspace/, \
	cli/command.cpp base/error.cpp base/files.cpp base/modules.cpp base/process.cpp base/signals.cpp \
	console/bdf.cpp console/font_file.cpp console/terminal.cpp \
	base/strings.cpp script/script.cpp text/glyphs.cpp text/layout.cpp \
	wiring/connectors.cpp wiring/guide.cpp wiring/notes.cpp wiring/parameters.cpp wiring/wiring.cpp)
FUZZ_FLAGS_typed_input := -Iuserspace
FUZZ_LIBS_typed_input := -lfmt
FUZZ_PACKAGES_typed_input := libfmt-dev
FUZZ_OPTIONS_typed_input := -max_len=1024
