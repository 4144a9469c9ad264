# SPDX-License-Identifier: GPL-2.0-only
"""make demo and make live: the driver at work on a simulated panel."""
