# SPDX-License-Identifier: GPL-2.0-only
"""Builds an emulated ARM machine from Debian's packages, and boots it."""
