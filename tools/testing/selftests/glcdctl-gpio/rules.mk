# SPDX-License-Identifier: GPL-2.0-only

.PHONY: mandoc-package
mandoc-package:
	@$(NEED) mandoc
