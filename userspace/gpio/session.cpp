// SPDX-License-Identifier: GPL-2.0-only
#include "gpio/session.hpp"

namespace glcdctl {

Session::Session(Wiring wiring, std::unique_ptr<GpioChip> chip)
    : wiring_(std::move(wiring)), chip_(std::move(chip)), pins_(wiring_, *chip_) {
    const glcd_panel_config config = wiring_.panel_config();
    memory_.resize(glcd_panel_memory(&config.geometry) / sizeof(std::max_align_t) + 1);
    glcd_panel_init(&panel_, &config, &pin_ops_of<Pins>, &pins_, memory_.data());
    glcd_panel_configure(&panel_, &wiring_.settings);
}

// A Pi's kernel leaves freed outputs as they were.
Session::~Session() {
    glcd_bus_distrust(bus());
    glcd_bus_park(bus());
    if (undriven_)
        pins_.release();
}

void Session::check(int result) const {
    check_signals();
    const char *advice = "\"glcdctl probe\", with the same wiring, looks for the cause.";
    if (result == -ETIMEDOUT)
        throw Error(Exit::Fault, "the controller stays busy", advice);
    if (result == -ENODEV)
        throw Error(Exit::NoDevice, "no panel answers", advice);
    if (result < 0)
        throw errno_error("a line of " + chip_->label() + " failed", {}, -result);
}

void Session::park() {
    check(glcd_bus_park(bus()));
}

void Session::retake() {
    glcd_bus_distrust(bus());
    park();
}

void Session::prepare() {
    panel_.on = false;
    glcd_bus_reset(bus());
    wiring_.module.controller->setup(&panel_);
    wiring_.module.controller->display(&panel_, false);
}

void Session::light() {
    pins_.switch_on(VeeSwitch);
    pins_.switch_on(Backlight);
}

std::vector<Option> with_gpio_options(std::vector<Option> own) {
    own.push_back(option("chip", "CHIP",
                         "The GPIO chip, by label or device; by default, the Raspberry Pi's own"));
    return with_wiring_options(std::move(own));
}

std::unique_ptr<GpioChip> chip_from(const Arguments &args, const Wiring &wiring) {
    // A Pi's chip has more lines, which work the board itself.
    if (!args.has("chip"))
        wiring.require_header_gpios();
    return find_gpio_chip(args.text("chip"));
}

} // namespace glcdctl
