# SPDX-License-Identifier: GPL-2.0-only
"""give_focus.py [--follow-pointer]: gives the keyboard focus to the newest window of $DISPLAY.

That is a window manager's job. Without one, keys go to the window under the pointer, and
GTK and Qt show no focus. This program moves no window, and does nothing while a real window
manager runs. It prints a line when it is ready, and ends with the X server.

It calls Xlib through ctypes, because xauth has installed that library already.
"""

import sys
from ctypes import CDLL, CFUNCTYPE, POINTER, Structure, byref, c_int, c_long, c_ulong, c_void_p

# From X.h and Xutil.h.
ENTER_NOTIFY, UNMAP_NOTIFY, MAP_NOTIFY = 7, 18, 19
ENTER_WINDOW_MASK, SUBSTRUCTURE_NOTIFY_MASK, SUBSTRUCTURE_REDIRECT_MASK = 1 << 4, 1 << 19, 1 << 20
POINTER_ROOT = REVERT_TO_POINTER_ROOT = 1
CURRENT_TIME = 0
INPUT_HINT = 1


class Event(Structure):
    """XEvent. For a window that is mapped or unmapped, "window" is the root."""

    _fields_ = [("type", c_int), ("serial", c_ulong), ("send_event", c_int), ("display", c_void_p),
                ("window", c_ulong), ("child", c_ulong), ("override_redirect", c_int),
                ("rest", c_long * 24)]


class Hints(Structure):
    """The start of XWMHints."""

    _fields_ = [("flags", c_long), ("input", c_int)]


class Attributes(Structure):
    """XWindowAttributes."""

    _fields_ = [("geometry", c_int * 6), ("visual", c_void_p), ("root", c_ulong),
                ("class_and_gravity", c_int * 4), ("backing", c_ulong * 2), ("save_under", c_int),
                ("colormap", c_ulong), ("map_state", c_int * 2), ("all_event_masks", c_long),
                ("rest", c_long * 4)]


xlib = CDLL("libX11.so.6")
xlib.XOpenDisplay.restype = c_void_p
xlib.XDefaultRootWindow.restype = c_ulong
xlib.XGetWMHints.restype = POINTER(Hints)
# A window can be destroyed at any moment, and Xlib's own handler would then end this program.
ignore_error = CFUNCTYPE(c_int, c_void_p, c_void_p)(lambda _display, _error: 0)


def takes_keys(display: c_void_p, window: int) -> bool:
    """A window such as xclock's says that it does not."""
    hints = xlib.XGetWMHints(display, c_ulong(window))
    if not hints:
        return True
    refuses = hints.contents.flags & INPUT_HINT and not hints.contents.input
    xlib.XFree(hints)
    return not refuses


def has_window_manager(display: c_void_p, root: c_ulong) -> bool:
    attributes = Attributes()
    xlib.XGetWindowAttributes(display, root, byref(attributes))
    return bool(attributes.all_event_masks & SUBSTRUCTURE_REDIRECT_MASK)


def main() -> None:
    follow_pointer = "--follow-pointer" in sys.argv
    display = c_void_p(xlib.XOpenDisplay(None))
    if not display:
        sys.exit("give_focus.py: cannot open the X display")
    xlib.XSetErrorHandler(ignore_error)
    root = c_ulong(xlib.XDefaultRootWindow(display))
    xlib.XSelectInput(display, root, c_long(SUBSTRUCTURE_NOTIFY_MASK))
    xlib.XSync(display, False)
    print("ready", flush=True)

    # The mapped windows that take keys. The last one has the focus.
    windows: list[int] = []
    event = Event()
    while True:
        xlib.XNextEvent(display, byref(event))
        before = windows[-1:]
        # Menus and tooltips set override_redirect, and leave the focus where it is.
        if event.type == MAP_NOTIFY and not event.override_redirect:
            if takes_keys(display, event.child):
                windows.append(event.child)
                if follow_pointer:
                    xlib.XSelectInput(display, c_ulong(event.child), c_long(ENTER_WINDOW_MASK))
        elif event.type == UNMAP_NOTIFY and event.child in windows:
            windows.remove(event.child)
        elif event.type == ENTER_NOTIFY and event.window in windows:
            windows.remove(event.window)
            windows.append(event.window)
        if windows[-1:] != before and not has_window_manager(display, root):
            xlib.XSetInputFocus(display, c_ulong(windows[-1] if windows else POINTER_ROOT),
                                REVERT_TO_POINTER_ROOT, c_ulong(CURRENT_TIME))


if __name__ == "__main__":
    main()
