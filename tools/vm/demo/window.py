# SPDX-License-Identifier: GPL-2.0-only
"""The demo's Qt program, which runs in the guest. It sets no style, colour or font.

Once its window is drawn, it prints where each control is, as JSON.
"""

# Only the guest has PyQt.
# mypy: disable-error-code="import"

import json
import sys

from PyQt6.QtCore import QPoint, QRect, Qt, QTimer
from PyQt6.QtWidgets import (QApplication, QCheckBox, QGridLayout, QListWidget, QProgressBar,
                             QPushButton, QSlider, QVBoxLayout, QWidget)

STATIONS = ("News", "Rock", "Folk", "Classical", "Blues", "Sport")
SELECTED, PERCENT = 1, 60


def main() -> None:
    application = QApplication(sys.argv)
    window = QWidget()
    size = window.screen().size()
    tall = size.height() >= 128

    stations = QListWidget()
    stations.addItems(STATIONS if tall else STATIONS[:3])
    stations.setCurrentRow(SELECTED)
    checked, unchecked = QCheckBox("Loop"), QCheckBox("Mute")
    checked.setChecked(True)
    bar = QProgressBar()
    bar.setValue(PERCENT)
    bar.setTextVisible(tall)

    column = QVBoxLayout()
    column.addWidget(checked)
    column.addWidget(unchecked)
    grid = QGridLayout(window)
    margin = 5 if tall else 2
    grid.setContentsMargins(margin, margin, margin, margin)
    grid.setSpacing(margin)
    grid.addWidget(stations, 0, 0)
    grid.addLayout(column, 0, 1)
    if tall:
        slider = QSlider(Qt.Orientation.Horizontal)
        slider.setValue(35)
        column.addWidget(slider)
        column.addWidget(QPushButton("Play"))
        grid.addWidget(bar, 1, 0, 1, 2)
    else:
        column.addWidget(bar)
    stations.setFixedWidth(size.width() * 7 // 16)

    def box(widget: QWidget, part: QRect) -> tuple[int, ...]:
        return tuple(part.translated(widget.mapToGlobal(QPoint())).getRect())

    def report() -> None:
        window.repaint()
        application.sync()
        rows = {name: box(stations.viewport(), stations.visualItemRect(stations.item(row)))
                for name, row in (("selected", SELECTED), ("unselected", 0))}
        others = {name: box(widget, widget.rect()) for name, widget in
                  (("bar", bar), ("checked", checked), ("unchecked", unchecked))}
        print(json.dumps({**rows, **others, "percent": PERCENT}), flush=True)

    # The window gets the focus when it has been mapped.
    application.focusChanged.connect(lambda: QTimer.singleShot(0, report))
    window.setFixedSize(size)
    window.move(0, 0)
    window.show()
    application.exec()


if __name__ == "__main__":
    main()
