// SPDX-License-Identifier: GPL-2.0-only
#include "wiring/guide.hpp"

#include "frame/strings.hpp"
#include "wiring/connectors.hpp"

#include <fmt/core.h>

namespace glcdctl {
namespace {

constexpr double supply_volts = 5.0;
constexpr double pi_volts = 3.3;
constexpr unsigned header_5v = 2;
constexpr unsigned header_ground = 6;
constexpr const char *buffer = "74HCT541";
constexpr const char *translator = "74LVC8T245";

bool takes_pi_levels(const Connector &connector) {
    return connector.ratings && connector.ratings->least_high_volts <= pi_volts;
}

Connection gpio_connection(const Wiring &wiring, Signal signal, std::string name) {
    const unsigned gpio = wiring.gpio[signal].value_or(0);
    return {.pin = {},
            .name = std::move(name),
            .net = signal >= Data0 ? Net::Data : Net::Control,
            .to = fmt::format("GPIO {}", gpio),
            .header_pin = header_pin(gpio),
            .gpio = gpio,
            .parameter = wiring.parameter(signal)};
}

Connection tied(const std::string &name, bool high) {
    return {{}, name, high ? Net::Supply : Net::Ground, high ? "+5 V at the module" : "ground"};
}

Connection signal_connection(const Wiring &wiring, const Connector &connector,
                             const ConnectorPin &pin) {
    // A select that no GPIO works is tied active, and any other line idle.
    if (!wiring.wired(pin.signal))
        return tied(pin.name, wiring.active_low(pin.signal) != (pin.signal == Select0));

    Connection connection = gpio_connection(wiring, pin.signal, pin.name);
    if (wiring.bidirectional && pin.signal >= Data0)
        connection.through = translator;
    else if (wiring.bidirectional || !takes_pi_levels(connector))
        connection.through = buffer;
    return connection;
}

Connection connection_for(const Wiring &wiring, const Connector &connector,
                          const ConnectorPin &pin) {
    switch (pin.role) {
    case Role::Signal:
        return signal_connection(wiring, connector, pin);
    case Role::Ground:
        return {{}, pin.name, Net::Ground, "ground", header_ground};
    case Role::Supply:
        return {{},
                pin.name,
                Net::Supply,
                wiring.wired(VddSwitch) ? "+5 V, switched" : "+5 V",
                header_5v};
    case Role::Frame:
    case Role::ColumnSelect:
        return tied(pin.name, false);
    case Role::FontSelect:
        return tied(pin.name, wiring.dots_per_byte == 6);
    case Role::Contrast:
        return {{}, pin.name, Net::Contrast, "potentiometer's wiper"};
    case Role::NegativeOutput:
        return {{}, pin.name, Net::Contrast, "potentiometer's end"};
    case Role::Anode:
        return {{}, pin.name, Net::Backlight, "+5 V through a resistor"};
    case Role::Cathode:
        return {{},
                pin.name,
                Net::Backlight,
                wiring.wired(Backlight) ? "backlight's transistor" : "ground"};
    case Role::Unused:
        break;
    }
    return {{}, pin.name, Net::Open, "leave open"};
}

std::string warning_for(const Wiring &wiring) {
    const std::string danger = "The module drives 5 V when it is read, which can destroy a Pi. ";
    if (wiring.bidirectional)
        return danger + "This wiring reads it, so D0 to D7 must pass through the translator.";
    if (wiring.wired(Read))
        return danger + fmt::format("Only GPIO {} keeps {} from that; tying it {} is safer.",
                                    wiring.gpio[Read].value_or(0), wiring.label(Read),
                                    wiring.is_6800() ? "to ground" : "to +5 V");
    return danger + fmt::format("Tie {} to {} before you switch on, and never leave it open.",
                                wiring.label(Read), wiring.is_6800() ? "ground" : "+5 V");
}

std::string levels_note(const Wiring &wiring, const Connector &connector) {
    std::string text = "Many modules need 3.5 V or more for a high, above the Pi's 3.3 V.";
    if (connector.ratings)
        text = fmt::format("The module needs {:.1f} V for a high, {} the Pi's 3.3 V.",
                           connector.ratings->least_high_volts,
                           takes_pi_levels(connector) ? "within" : "above");
    if (wiring.bidirectional)
        return text + fmt::format(" The {} has the Pi on its A side (VCCA 3.3 V) and the module on "
                                  "its B side (VCCB 5 V), with /OE to ground. The {} runs on 5 V, "
                                  "with both /OE pins and its unused inputs to ground.",
                                  translator, buffer);
    if (takes_pi_levels(connector))
        return text + " Wire it directly.";
    return text + fmt::format(" Use two {} buffers on 5 V, with their /OE pins and unused inputs "
                              "to ground.",
                              buffer);
}

std::string contrast_note(const Connector &connector) {
    const std::string advice = " Too little leaves the glass all clear, and too much all dark.";
    if (!connector.ratings)
        return "Put a 20 kilohm potentiometer between VDD and VEE, with its wiper to V0. A module "
               "without a VEE output needs a negative supply there." +
               advice;
    const double volts = supply_volts - connector.ratings->drive_volts;
    const std::string &wiper = connector.find(Role::Contrast)->name;
    if (connector.find(Role::NegativeOutput))
        return fmt::format("Put a 20 kilohm potentiometer between VDD and VEE, which the module "
                           "generates, and set {} to about {:.1f} V. Keep both away from the Pi.",
                           wiper, volts) +
               advice;
    return fmt::format("The module lists no negative output. Put a 20 kilohm potentiometer between "
                       "VDD and a -5 V supply, and set {} to about {:.1f} V.",
                       wiper, volts) +
           advice;
}

std::string backlight_note(const Connector &connector) {
    const std::string rule = "Never feed it from a GPIO.";
    if (!connector.ratings)
        return "Take its current and resistor from the datasheet. " + rule;
    const double amps = connector.ratings->backlight_milliamps / 1000.0;
    const double drop = supply_volts - connector.ratings->backlight_volts;
    return fmt::format("It takes {} mA at {:.1f} V{}: from 5 V, use at least {:.1f} ohms, which "
                       "then give off {:.2f} W. {}{}",
                       connector.ratings->backlight_milliamps, connector.ratings->backlight_volts,
                       connector.find(Role::Anode) ? "" : ", and is not on this connector",
                       drop / amps, drop * amps, amps > 0.5 ? "Give it a supply of its own. " : "",
                       rule);
}

// At power-on GPIO 0 to 8 pull up and the rest down, until something takes them.
std::string power_on_note(const Wiring &wiring) {
    constexpr unsigned last_pulled_up = 8;
    std::vector<std::string> active;
    for (const Signal signal : {Strobe, Read, Direction})
        if (const auto gpio = wiring.gpio[signal])
            if ((*gpio <= last_pulled_up) != wiring.active_low(signal))
                active.push_back(fmt::format("{} (GPIO {})", wiring.label(signal), *gpio));
    if (active.empty())
        return {};
    return fmt::format("The Pi's pulls hold {} active until Linux starts. Put lines that are "
                       "active low on GPIO 4 to 8, and those that are active high on 9 to 27.",
                       listing(active));
}

} // namespace

Guide guide_for(const Wiring &wiring) {
    wiring.require_header_gpios();
    const Module &module = wiring.module;
    const Connector connector = connector_of(wiring);
    Guide guide;
    guide.title = fmt::format("{}: {}x{}, {}, {}", module.generic() ? module.name : module.part,
                              module.width, module.height, upper(module.controller->name),
                              wiring.bidirectional ? "bidirectional" : "write-only");
    guide.warning = warning_for(wiring);
    guide.config_lines = wiring.config_lines();

    for (const ConnectorPin &pin : connector.pins) {
        guide.connections.push_back(connection_for(wiring, connector, pin));
        if (!module.generic())
            guide.connections.back().pin = guide.connections.size();
    }
    for (const auto &[signal, name] :
         {std::pair{Direction, "translator's DIR"}, std::pair{VddSwitch, "VDD's switch"},
          std::pair{VeeSwitch, "VEE's switch"}, std::pair{Backlight, "backlight's transistor"}}) {
        if (!wiring.wired(signal))
            continue;
        guide.connections.push_back(gpio_connection(wiring, signal, name));
        guide.connections.back().on_module = false;
    }

    if (const std::string text = power_on_note(wiring); !text.empty())
        guide.notes.push_back({"Power-on", text});
    if (module.generic())
        guide.notes.push_back({"Pins", "Their order differs from maker to maker: take it from the "
                                       "datasheet, and check VDD and ground twice."});
    else if (connector.pins.front().role == Role::Supply)
        guide.notes.push_back({"Pins", "Pin 1 is +5 V and pin 2 is ground, which is the other way "
                                       "round from most modules."});
    guide.notes.push_back({"Levels", levels_note(wiring, connector)});
    guide.notes.push_back({"Contrast", contrast_note(connector)});
    guide.notes.push_back({"Backlight", backlight_note(connector)});
    return guide;
}

} // namespace glcdctl
