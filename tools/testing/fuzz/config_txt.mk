# SPDX-License-Identifier: GPL-2.0-only
FUZZ_SOURCES_config_txt := userspace/driver/config_txt.cpp userspace/frame/strings.cpp
FUZZ_FLAGS_config_txt = -Iuserspace
FUZZ_LIBS_config_txt := -lfmt
FUZZ_PACKAGES_config_txt := libfmt-dev
FUZZ_OPTIONS_config_txt := -max_len=512
