# SPDX-License-Identifier: GPL-2.0-only

# The wrapper that makes the models a GPIO chip lives a level down, and stays out.
SIM_SOURCES := $(wildcard tools/sim/*.c)
# What joins them to core/, for the unit tests, the soak and the fuzzers.
RIG_SOURCES := $(SIM_SOURCES) $(addprefix tools/testing/unit/,mishap.cpp picture.cpp rig.cpp)
