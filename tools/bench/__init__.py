# SPDX-License-Identifier: GPL-2.0-only
"""Turns the benchmarks' results into the report of "make bench"."""
