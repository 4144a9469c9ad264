# SPDX-License-Identifier: GPL-2.0-only
"""controls.py gtk3|gtk4|qt5|qt6: a window with one control of each kind, for style_test.py.

It reads lines of "CONTROL focus|disable|enable|set [VALUE]", and answers each with the control's
box once the window has been drawn. The control "other" is there to take the focus away.
"""

import importlib
import os
import sys

WIDTH, HEIGHT = 240, 128
ROWS = (("button", "toggle", "combo"), ("check", "radio", "switch"), ("entry", "spin", "other"),
        ("slider", "bar"), ("list", "tabs"))
WORDS = ("One", "Two")
DRAWING_MS = 100


def obey(toolkit):
    line = sys.stdin.readline()
    if not line:
        os._exit(0)
    name, verb, *value = line.split()
    control = toolkit.controls[name]
    if verb == "focus":
        toolkit.focus(control)
    elif verb == "set":
        toolkit.set(control, int(*value))
    else:
        toolkit.enable(control, verb == "enable")
    toolkit.later(lambda: print(*toolkit.box(control), flush=True))
    return True


class Gtk:
    def __init__(self, version):
        import gi
        gi.require_version("Gtk", f"{version}.0")
        from gi.repository import GLib, Gtk as gtk

        self.glib, self.gtk, old = GLib, gtk, version == "3"
        self.window = gtk.Window(decorated=False, default_width=WIDTH, default_height=HEIGHT)
        self.window.get_settings().props.gtk_cursor_blink = False
        self.window.get_settings().props.gtk_entry_select_on_focus = False
        self.first_radio = (gtk.RadioButton if old else gtk.CheckButton)()
        self.controls = controls = {
            "button": gtk.Button(label="Button"), "toggle": gtk.ToggleButton(label="Toggle"),
            "combo": gtk.ComboBoxText(), "check": gtk.CheckButton(label="Check"),
            "radio": type(self.first_radio)(label="Radio", group=self.first_radio),
            "switch": gtk.Switch(halign=gtk.Align.START, valign=gtk.Align.CENTER),
            "entry": gtk.Entry(text="Text", width_chars=6),
            "spin": gtk.SpinButton.new_with_range(0, 100, 1), "other": gtk.Button(label="Other"),
            "slider": gtk.Scale(adjustment=gtk.Adjustment(upper=100, value=50), draw_value=False),
            "bar": gtk.ProgressBar(valign=gtk.Align.CENTER), "list": gtk.ListBox(),
            "tabs": gtk.Notebook()}
        for word in WORDS:
            controls["combo"].append_text(word)
            controls["list"].insert(gtk.Label(label=word, xalign=0), -1)
            controls["tabs"].append_page(gtk.Label(label="Page"), gtk.Label(label=word))
        controls["combo"].set_active(0)
        add = gtk.Box.add if old else gtk.Box.append
        column = gtk.Box(orientation=gtk.Orientation.VERTICAL, spacing=4)
        for names in ROWS:
            row = gtk.Box(spacing=4, homogeneous=True)
            add(column, row)
            for name in names:
                add(row, controls[name])
        (self.window.add if old else self.window.set_child)(column)
        (self.window.show_all if old else self.window.present)()

    def focus(self, control):
        if isinstance(control, self.gtk.ListBox):
            control = control.get_row_at_index(0)
        control.grab_focus()

    def enable(self, control, enabled):
        control.set_sensitive(enabled)

    def set(self, control, value):
        if isinstance(control, self.gtk.ListBox):
            control.select_row(control.get_row_at_index(value))
        elif isinstance(control, self.gtk.ProgressBar):
            control.set_fraction(value / 100)
        elif isinstance(control, self.gtk.Scale):
            control.set_value(value)
        elif isinstance(control, self.gtk.Notebook):
            control.set_current_page(value)
        elif control is self.controls["radio"] and not value:
            self.first_radio.set_active(True)
        else:
            control.set_active(value)

    def box(self, control):
        self.window.get_display().sync()
        if hasattr(control, "compute_bounds"):
            _, box = control.compute_bounds(self.window)
            return map(int, (box.origin.x, box.origin.y, box.size.width, box.size.height))
        place = control.get_allocation()
        return place.x, place.y, place.width, place.height

    def later(self, function):
        self.glib.timeout_add(DRAWING_MS, function, priority=self.glib.PRIORITY_LOW)

    def run(self):
        self.glib.io_add_watch(0, self.glib.PRIORITY_LOW, self.glib.IO_IN | self.glib.IO_HUP,
                               lambda *_: obey(self))
        self.glib.MainLoop().run()


class Qt:
    def __init__(self, version):
        self.core = importlib.import_module(f"PyQt{version}.QtCore")
        self.qt = qt = importlib.import_module(f"PyQt{version}.QtWidgets")
        self.application = qt.QApplication(sys.argv)
        self.application.setCursorFlashTime(0)
        self.window = qt.QWidget()
        self.controls = controls = {
            "button": qt.QPushButton("Button"), "toggle": qt.QPushButton("Toggle", checkable=True),
            "combo": qt.QComboBox(), "check": qt.QCheckBox("Check"),
            "radio": qt.QRadioButton("Radio", autoExclusive=False), "entry": qt.QLineEdit("Text"),
            "spin": qt.QSpinBox(), "other": qt.QPushButton("Other"),
            "slider": qt.QSlider(self.core.Qt.Orientation.Horizontal, maximum=100, value=50),
            "bar": qt.QProgressBar(), "list": qt.QListWidget(), "tabs": qt.QTabWidget()}
        controls["combo"].addItems(WORDS)
        controls["list"].addItems(WORDS)
        for word in WORDS:
            controls["tabs"].addTab(qt.QLabel("Page"), word)
        column = qt.QVBoxLayout(self.window, spacing=4)
        column.setContentsMargins(0, 0, 0, 0)
        for names in ROWS:
            row = qt.QHBoxLayout()
            column.addLayout(row)
            for name in filter(controls.get, names):
                row.addWidget(controls[name], 1)
        self.window.setFixedSize(WIDTH, HEIGHT)
        self.window.move(0, 0)
        self.window.show()

    def focus(self, control):
        control.setFocus()

    def enable(self, control, enabled):
        control.setEnabled(enabled)

    def set(self, control, value):
        names = ("setChecked", "setValue", "setCurrentRow", "setCurrentIndex")
        next(getattr(control, name) for name in names if hasattr(control, name))(value)

    def box(self, control):
        self.application.sync()
        return control.geometry().getRect()

    def later(self, function):
        self.core.QTimer.singleShot(DRAWING_MS, function)

    def run(self):
        notifier = self.core.QSocketNotifier(0, self.core.QSocketNotifier.Type.Read)
        notifier.activated.connect(lambda: obey(self))
        self.application.exec()


(Gtk if sys.argv[1].startswith("gtk") else Qt)(sys.argv[1][-1]).run()
