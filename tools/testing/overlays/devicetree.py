# SPDX-License-Identifier: GPL-2.0-only
"""A device tree as nested Python objects, which unlike a blob can be edited freely."""

import struct
import subprocess

import libfdt


def cells(value):
    return list(struct.unpack(f">{len(value) // 4}I", value))


def strings(value):
    return value.decode().split("\0")[:-1]


class Node:
    def __init__(self, name=""):
        self.name = name
        self.properties = {}
        self.children = []

    def child(self, name):
        return next((node for node in self.children if node.name == name), None)

    def at(self, path):
        node = self
        for name in filter(None, path.split("/")):
            node = node and node.child(name)
        return node

    def walk(self):
        yield self
        for node in self.children:
            yield from node.walk()

    @property
    def phandle(self):
        return self.cell("phandle", 0) if "phandle" in self.properties else 0

    def by_phandle(self, phandle):
        return next((node for node in self.walk() if node.phandle == phandle), None)

    def cell(self, name, offset):
        return struct.unpack_from(">I", self.properties[name], offset)[0]

    def set_cell(self, name, offset, value):
        data = bytearray(self.properties.get(name, b"").ljust(offset + 4, b"\0"))
        struct.pack_into(">I", data, offset, value)
        self.properties[name] = bytes(data)


def load(blob):
    fdt = libfdt.FdtRo(blob)

    def read(offset):
        node = Node(fdt.get_name(offset))
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            value = fdt.get_property_by_offset(at)
            node.properties[value.name] = bytes(value)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            node.children.append(read(at))
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return read(0)


def dump(root):
    writer = libfdt.FdtSw(size_hint=1 << 20)  # It fails to grow for the last step.
    writer.finish_reservemap()

    def write(node):
        with writer.add_node(node.name):
            for name, value in node.properties.items():
                writer.property(name, value)
            for child in node.children:
                write(child)

    write(root)
    fdt = writer.as_fdt()
    return bytes(fdt.as_bytearray()[:fdt.totalsize()])


def compile_source(source):
    return subprocess.run(["dtc", "-q", "-@", "-I", "dts", "-O", "dtb"], input=source.encode(),
                          stdout=subprocess.PIPE, check=True).stdout
