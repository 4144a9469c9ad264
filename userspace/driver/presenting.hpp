// SPDX-License-Identifier: GPL-2.0-only
// What the commands that handle pictures share: their options, and the ways in which they end.
#pragma once

#include "image/render.hpp"
#include "image/scaler.hpp"
#include "panel.hpp"

namespace glcdctl {

// Joins lists of options.
std::vector<Option> operator+(std::vector<Option> first, const std::vector<Option> &second);

// The choice that a one_of() option made, as its place in the list.
unsigned choice(const Arguments &args, const std::string &name,
                const std::vector<std::string> &choices);

// How a picture becomes dots. The options change `style`, and turn it further.
struct Treatment {
    Framing framing;
    Look look;
};
std::vector<Option> treatment_options();
Treatment chosen_treatment(const Arguments &args, Size glass, glcd_style style);
Treatment chosen_treatment(const Arguments &args, const Panel &panel);

// To a file, to the terminal, or both.
std::vector<Option> output_options();
void check_output_options(const Arguments &args);
void output(const Arguments &args, const Bitmap &dots);

// To the glass, to stay or for a while. `shown` is printed once the dots are there.
std::vector<Option> staying_options();
void present(const Arguments &args, const Panel &panel, const Bitmap &dots,
             const std::string &shown);

// From standard input; nothing at its end. Both throw Interrupted.
std::optional<std::string> read_line();
// Returns less than the buffer holds only at the end.
std::size_t read_input(std::span<u8> buffer);

} // namespace glcdctl
