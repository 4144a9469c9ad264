# SPDX-License-Identifier: GPL-2.0-only
"""An emulated machine that keeps its disk, and boots as a Raspberry Pi does: from the config.txt
and the overlays on a FAT partition, with a simulated panel on the default pins.
"""

import shutil

import devicetree
import merge
import project
from vm import apt, cache, host, kernel, qemu
from vm.guest import Guest
from vm.root import Root
from vm.tree import Panel

PACKAGES = ("cpp", "debianutils", "device-tree-compiler", "dkms", "dpkg", "git", "gzip", "make",
            "python3", "sysvinit-utils", "tar")
ROOT = Root(suite="bookworm", desktop=False, packages=PACKAGES)
MODULE = "pg240128"
CONFIG = b"dtparam=audio=on\r\n[pi4]\r\narm_boost=1\r\n"
STEPS = "/src/tools/testing/install/steps.sh"
# The compiler runs some twenty times slower there, on a machine that may be busy too.
TIMEOUT_S = 4 * 3600


def headers():
    """The kernel's headers for use in the guest. Their package would bring an initramfs."""
    release = kernel.get().release

    def make(folder):
        archive = apt.Archive("bookworm", "arm64")
        names = archive.closure([f"linux-headers-{release}"],
                                lambda name: name.startswith(("linux-headers", "linux-kbuild")))
        apt.unpack_tree(archive.download(names), folder)
        (folder / f"usr/src/linux-headers-{release}/vmlinux").unlink(missing_ok=True)

    return cache.entry("guest-headers", release, make)


def package_database():
    """dpkg's records of the root's packages, which would take long to configure in the guest."""
    names = [*PACKAGES, *host.read_list("base"), *host.read_list("sonames")]

    def make(folder):
        (folder / "info").mkdir()
        records = []
        for deb in apt.Archive("bookworm", "arm64").download(names, depends=True):
            control = host.run("dpkg-deb", "--field", deb)
            records.append(control + "Status: install ok installed\n")
            suffix = ":arm64" if "\nMulti-Arch: same\n" in control else ""
            (folder / f"info/{deb.name.partition('_')[0]}{suffix}.list").touch()
        (folder / "info/format").write_text("1\n")
        (folder / "status").write_text("\n".join(records))

    return cache.entry("guest-dpkg", names, make)


def wired_panel():
    pins = project.pins(project.panel(MODULE))
    signals = [*(f"d{bit}" for bit in range(8)), "rs", "wr", "rd", "cs", "cs2", "cs3", "reset"]
    line_map = [pins.get(signal, 255) for signal in signals] + [255] * 4
    return Panel(MODULE, driver=False,
                 sim_properties={"line-map": f"<{' '.join(map(str, line_map))}>"})


class Machine:
    def __init__(self, work):
        host.need("dosfstools", "mtools")
        shutil.rmtree(work, ignore_errors=True)
        self.work = work
        self.disk = ROOT.new_disk(work / "disk.qcow2")
        self.fat = work / "firmware.img"
        self.board = None
        (work / "config.txt").write_bytes(CONFIG)
        host.run("mkfs.vfat", "-C", self.fat, "16384")
        host.run("mcopy", "-i", self.fat, work / "config.txt", "::")

    def firmware(self):
        """A folder with what the boot partition holds now."""
        folder = self.work / "firmware"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        host.run("mcopy", "-s", "-i", self.fat, "::*", folder)
        return folder

    def _tree(self):
        folder = self.firmware()
        # The rest of config.txt is for a Pi's own tree.
        ours = "".join((folder / "config.txt").read_text().partition("# glcd begin")[1:])
        tree = merge.merge(self.board, folder / "overlays", ours)
        # The simulated GPIO chip has no pin controller; the overlays' tests cover that part.
        for name in ("pinctrl-0", "pinctrl-names"):
            tree.child("glcd0").properties.pop(name)
        path = self.work / "merged.dtb"
        path.write_bytes(devicetree.dump(tree))
        return path

    def boot(self, step):
        """Runs a function of steps.sh, and returns its /out."""
        # The disk that is attached last is the guest's first, and so its root.
        guest = Guest(
            root=ROOT, disk=self.fat, modules=["lcdsim"], panels=[wired_panel()],
            dts="gpio: &sim0 { }; / { pwm: pwm { }; };", dtb=self._tree() if self.board else None,
            shares={"/mnt/headers": headers(), "/mnt/dpkg": package_database()},
            qemu_args=["-drive", f"if=none,id=system,cache=unsafe,file={qemu.quote(self.disk)}",
                       "-device", "virtio-blk-device,drive=system"])
        result = guest.run(f"{STEPS} {step} {MODULE}", self.work / step, timeout=TIMEOUT_S)
        assert (result.status, result.reports) == (0, []), result.output[-4000:]
        self.board = self.board or (self.work / step / "tree.dtb").read_bytes()
        return self.work / step / "out"
