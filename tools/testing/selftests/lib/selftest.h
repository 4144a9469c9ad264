/* SPDX-License-Identifier: GPL-2.0-only */
/* All of the library, and the system headers that nearly every test needs. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cases.h"
#include "fbdev.h"
#include "glass.h"
#include "kms.h"
#include "system.h"

#endif
