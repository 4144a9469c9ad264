# SPDX-License-Identifier: GPL-2.0-only
"""window.py gtk3|gtk4|qt6 WIDTH HEIGHT: a window of that fixed size, with a text field in it.

In $WINDOW_FOLDER it creates "active" when it has the focus, and keeps its text in "keys".
With GTK it also writes the text's colour to "colour", once the window has been drawn.
"""

import os
import sys
from pathlib import Path

FOLDER = Path(os.environ.get("WINDOW_FOLDER", "/tmp/window"))


def report(name, text=""):
    (FOLDER / name).write_text(text)


def gtk(version, width, height):
    import gi
    gi.require_version("Gtk", f"{version}.0")
    from gi.repository import GLib, Gtk

    window = Gtk.Window(title="Window", resizable=False, default_width=width, default_height=height)
    window.get_settings().props.gtk_cursor_blink = False
    entry = Gtk.Entry(text="", width_chars=2, max_width_chars=2, visible=True)
    entry.connect("changed", lambda _: report("keys", entry.get_text()))
    window.connect("notify::is-active", lambda *_: window.is_active() and report("active"))
    (window.add if version == "3" else window.set_child)(entry)
    window.present()

    def drawn():
        # The answer follows any protocol error, which ends the program.
        window.get_display().sync()
        state = [Gtk.StateFlags.NORMAL] if version == "3" else []
        report("colour", entry.get_style_context().get_color(*state).to_string())

    GLib.timeout_add_seconds(2, drawn, priority=GLib.PRIORITY_LOW)
    GLib.MainLoop().run()


def qt(width, height):
    from PyQt6.QtWidgets import QApplication, QLineEdit

    application = QApplication(sys.argv)
    application.setCursorFlashTime(0)
    application.focusChanged.connect(lambda _, widget: widget and report("active"))
    entry = QLineEdit(textChanged=lambda text: report("keys", text))
    entry.setFixedSize(width, height)
    entry.move(0, 0)
    entry.show()
    application.exec()


FOLDER.mkdir(exist_ok=True)
report("pid", str(os.getpid()))
report("keys")
size = map(int, sys.argv[2:4])
if sys.argv[1] == "qt6":
    qt(*size)
else:
    gtk(sys.argv[1][-1], *size)
