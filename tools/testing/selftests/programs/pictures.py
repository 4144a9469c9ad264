# SPDX-License-Identifier: GPL-2.0-only
"""pictures.py WIDTH HEIGHT NAME...: different black and white pictures for the recipes to show."""

import random
import sys

from PIL import Image

width, height = map(int, sys.argv[1:3])
for name in sys.argv[3:]:
    # Noise, so that a shift or a scaling by as little as one dot shows.
    bits = random.Random(name).randbytes(width * height // 8)
    Image.frombytes("1", (width, height), bits).convert("RGB").save(name)
