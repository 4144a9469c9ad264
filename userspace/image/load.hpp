// SPDX-License-Identifier: GPL-2.0-only
// Pictures from files and pipes.
#pragma once

#include "scaler.hpp"

#include <string>

namespace glcdctl {

// "-" is standard input. Throws an Error that names the file and the cause.
Picture load_image(const std::string &path, const Framing &framing);

} // namespace glcdctl
