// SPDX-License-Identifier: GPL-2.0-only
// Reads a picture in any supported format, which it knows by content.
#pragma once

#include "scaler.hpp"

#include <stdexcept>
#include <string>

namespace glcdctl {

using Bytes = std::span<const std::uint8_t>;

// The largest phone cameras take 200 megapixels.
constexpr std::uint64_t max_image_pixels = 250'000'000;
constexpr std::uint64_t max_image_side = 100'000;

// Says what is wrong with a picture; the caller knows the file's name.
class BadImage : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// Throws unless a file that begins so is in a supported format. `head` is the whole file, or
// at least sniff_bytes of it.
constexpr std::size_t sniff_bytes = 4096;
void require_known_format(Bytes head);

Picture decode_image(Bytes file, const Framing &framing);

// Decodes a PBM that the driver made, at its own size.
Bitmap decode_glass(Bytes file);

} // namespace glcdctl
