# SPDX-License-Identifier: GPL-2.0-only
"""make install and uninstall under a DESTDIR, the kernel hook, and the packages' metadata."""

import os
import re
import subprocess

import pytest

import supplies
from project import BUILD, OVERLAYS, TOP

CONFIG = "dtparam=audio=on\n[pi4]\narm_boost=1\n"


def run(*command, **variables):
    return subprocess.run(command, cwd=TOP, env=supplies.own_environment() | variables, text=True,
                          check=False, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def make(root, *words):
    return run("make", f"BUILD={os.path.relpath(BUILD, TOP)}", f"DESTDIR={root}", *words)


def install(root, *words):
    result = make(root, "install", "WITH_GLCDCTL=no", *words)
    assert result.returncode == 0, result.stdout


def contents(root):
    return {str(path.relative_to(root)): path.is_file() and path.read_bytes()
            for path in root.rglob("*")}


@pytest.fixture(name="root")
def system(tmp_path):
    root = tmp_path / "a Pi's root"
    for folder in ("boot/firmware/overlays", "usr/local/bin", "usr/local/lib", "etc"):
        (root / folder).mkdir(parents=True)
    (root / "boot/config.txt").write_text("This file has moved to /boot/firmware.\n")
    (root / "boot/firmware/config.txt").write_text(CONFIG)
    (root / "boot/firmware/overlays/other.dtbo").write_text("someone else's")
    return root


def test_install_twice_then_uninstall_leaves_nothing(root):
    before = contents(root)
    for _ in range(2):
        install(root, "MODULE=pg12864j", "PARAMS=rotate=180,invert")
    files = contents(root)
    assert files["boot/firmware/config.txt"].count(b"glcd-pg12864j,rotate=180,invert\n") == 1
    assert files["boot/config.txt"] == before["boot/config.txt"]
    for overlay in OVERLAYS:
        name = f"overlays/glcd-{overlay}.dtbo"
        assert files[f"boot/firmware/{name}"] == (BUILD / name).read_bytes()
    source, = root.glob("usr/src/glcd-*")
    wanted = [path.relative_to(TOP) for path in (TOP / "drivers").rglob("*.[ch]")
              if not path.name.endswith(".mod.c")]
    assert wanted and all((source / path).is_file() for path in [*wanted, "Kbuild"])
    for example in (TOP / "userspace/examples").iterdir():
        copy = root / "usr/local/share/glcd" / example.name
        assert copy.read_bytes() == example.read_bytes()
        assert os.access(copy, os.X_OK) == os.access(example, os.X_OK)
    style = "usr/local/share/themes/glcd"
    sheets = files[f"{style}/gtk.css"] + files[f"{style}/qt.qss"]
    images = re.findall(rf'url\("(?:/{style}/)?(.*)"\)', sheets.decode())
    assert images and all(files[f"{style}/{image}"].startswith(b"\x89PNG") for image in images)
    assert not [name for name, text in files.items() if text and re.search(b"@[A-Z]{6,}@", text)]
    assert run(root / "usr/local/sbin/glcd-config", "enable", "--dry-run", "pg24064",
               "--file", root / "boot/firmware/config.txt").returncode == 0

    assert make(root, "uninstall").returncode == 0
    assert contents(root) == before
    assert "Nothing is installed" in make(root, "uninstall").stdout


def test_overlays_go_where_the_firmware_looks(root):
    boot = root / "boot/firmware"
    (boot / "config.txt").write_text("os_prefix=a/\n[tryboot]\nos_prefix=b/\n[pi3]\nos_prefix=c/\n"
                                     "[pi2]\noverlay_prefix=../../out/\n")
    for name in "ab":
        (boot / name / "overlays").mkdir(parents=True)
        (boot / name / "overlays/README").touch()
    before = contents(root)
    install(root)
    assert {path.parent for path in root.rglob("glcd-pg24064.dtbo")} == {
        root / "usr/local/lib/glcd/overlays", *(boot / name / "overlays" for name in ("", *"ab"))}
    assert make(root, "uninstall").returncode == 0
    assert contents(root) == before

    (boot / "config.txt").write_text("os_prefix=a/\n")
    install(root, "MODULE=pg24064")


def apt_hook(root):
    hook = run("apt-config", "-c", root / "etc/apt/apt.conf.d/90glcd", "dump", "--format", "%v%n",
               "DPkg::Post-Invoke").stdout
    return ["sh", "-c", *(line for line in hook.splitlines() if "copy-overlays" in line)]


@pytest.mark.parametrize("hook", [
    lambda root: [root / "etc/kernel/postinst.d/zz-glcd", "9.9.9-1-raspi"],
    lambda root: [root / "etc/initramfs/post-update.d/zz-glcd", "9.9.9-1-raspi", "initrd.img"],
    apt_hook], ids=["kernel", "initramfs", "apt"])
def test_overlays_follow_a_new_kernel_into_its_folder(root, tmp_path, hook):
    """As on Ubuntu, where a kernel is tried from new/, and then becomes current/."""
    def add_system(name):
        (boot / name / "overlays").mkdir(parents=True)
        (boot / name / "overlays/README").touch()

    boot = root / "boot/firmware"
    prefix = tmp_path / "prefix"
    (boot / "config.txt").write_text("os_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n")
    add_system("current")
    install(root, f"PREFIX={prefix}", "MODULE=pg24064")
    command = hook(root)
    prefix.symlink_to(f"{root}{prefix}")

    add_system("new")
    assert run(*command, DESTDIR=str(root)).returncode == 0
    (boot / "current").rename(boot / "old")
    (boot / "new").rename(boot / "current")
    assert (boot / "current/overlays/glcd-pg24064.dtbo").is_file()

    (boot / "old/glcd-pg24064.dtbo").write_text("the user's own")
    assert make(root, "uninstall", f"PREFIX={prefix}").returncode == 0
    assert list(boot.rglob("glcd-*")) == [boot / "old/glcd-pg24064.dtbo"]


def test_a_boot_partition_that_is_not_mounted_is_refused(root):
    (root / "boot/firmware/config.txt").unlink()
    before = contents(root)
    result = make(root, "install", "MODULE=pg24064")
    assert result.returncode != 0 and "sudo mount /boot/firmware" in result.stdout
    assert contents(root) == before


@pytest.fixture(name="first_release", scope="module")
def source_of_first_release(tmp_path_factory):
    return supplies.export_first_release(tmp_path_factory.mktemp("first") / "glcd")


def install_first_release(source, root):
    """Its glcdctl is a script here, which only has to be kept or replaced."""
    (source / "build").mkdir(exist_ok=True)
    (source / "build/glcdctl").write_text("#!/bin/sh\necho first\n")
    (source / "build/glcdctl").chmod(0o755)
    result = run("make", "-C", source, "install", f"DESTDIR={root}", "MODULE=pg24064",
                 "PARAMS=invert", "MAKE=make --old-file=build/glcdctl")
    assert result.returncode == 0, result.stdout


def desktop(root, *state):
    return run(root / "usr/local/sbin/glcd-config", "desktop", "--root", root, *state).stdout


@pytest.mark.parametrize("copied_rule, state", [(False, "on\n"), (True, "off\n")])
def test_an_upgrade_keeps_the_desktop_and_config_txt(root, first_release, copied_rule, state):
    if copied_rule:
        (root / "etc/udev/rules.d").mkdir(parents=True)
        (root / "etc/udev/rules.d/72-glcd-seat.rules").write_text("# the user's copy\n")
    before = contents(root)
    install_first_release(first_release, root)
    config = (root / "boot/firmware/config.txt").read_bytes()
    for _ in range(2):
        install(root)
        assert desktop(root) == state
    assert (root / "boot/firmware/config.txt").read_bytes() == config
    assert not (root / "usr/src/glcd-0.1.0").exists()
    desktop(root, "off")
    install(root)
    assert desktop(root) == "off\n"
    assert make(root, "uninstall").returncode == 0
    assert contents(root) == before


def test_the_first_release_is_uninstalled_whole(root, first_release):
    before = contents(root)
    install_first_release(first_release, root)
    assert make(root, "uninstall").returncode == 0
    assert contents(root) == before


def test_a_failed_build_of_glcdctl_loses_nothing(root, first_release, tmp_path):
    install_first_release(first_release, root)
    result = run("make", "install", f"BUILD={tmp_path}/build", f"DESTDIR={root}", "CC=false",
                 "CXX=false", "MODULE=pg12864j")
    assert result.returncode != 0 and "glcdctl did not build" in result.stdout, result.stdout
    files = contents(root)
    assert b"dtoverlay=glcd-pg12864j" in files["boot/firmware/config.txt"]
    assert files["boot/firmware/overlays/glcd-pg12864j.dtbo"] == (
        BUILD / "overlays/glcd-pg12864j.dtbo").read_bytes()
    assert b"echo first" in files["usr/local/bin/glcdctl"]


@pytest.mark.parametrize("own_font", [False, True])
def test_uninstall_removes_what_the_user_set_up_and_no_more(root, own_font):
    if own_font:
        (root / "etc/glcd").mkdir()
        (root / "etc/glcd/mine.psf").write_text("the user's own")
    wants = root / "etc/systemd/system/multi-user.target.wants"
    wants.mkdir(parents=True)
    (wants / "glcd-mine.service").symlink_to("/etc/systemd/system/glcd-mine.service")
    before = contents(root)
    install(root)
    assert desktop(root) == "off\n"
    desktop(root, "on")
    for name in ("console.conf", "kiosk"):
        (root / "etc/glcd" / name).write_text("# as its command left it\n")
    unit = "/usr/local/lib/systemd/system/glcd-kiosk@.service"
    (wants / "glcd-kiosk@pi.service").symlink_to(unit)
    assert make(root, "uninstall").returncode == 0
    assert contents(root) == before


@pytest.mark.parametrize("words, cause", [
    (["MODULE=pg12864"], "pg12864f, pg12864j"),
    (["MODULE=x'; echo \"y"], "is not a module"),
    (["MODULE=pg24064", "PARAMS=--help"], "is not NAME"),
    (["MODULE=pg24064", "PARAMS=bl_pwm=13"], "audio=off"),
    (["PARAMS=invert"], "needs MODULE"),
])
def test_a_bad_request_changes_nothing(root, words, cause):
    before = contents(root)
    result = make(root, "install", *words)
    assert result.returncode != 0 and cause in result.stdout
    assert contents(root) == before


def test_a_kernel_without_headers_fails_no_upgrade(root, tmp_path):
    prefix = tmp_path / "prefix"
    assert make(root, "install-driver", f"PREFIX={prefix}").returncode == 0
    conf, = root.glob("usr/src/glcd-*/dkms.conf")
    assert not re.search("^AUTOINSTALL", conf.read_text(), re.M)
    hooks = list(root.glob("etc/kernel/*postinst.d/zz-glcd"))
    assert len(hooks) == 2
    # As after the package's removal, with the hook left behind.
    result = run(hooks[0], "9.9.9+rpt-rpi-v8")
    assert (result.returncode, result.stdout) == (0, "")

    prefix.symlink_to(f"{root}{prefix}")
    for hook in hooks:
        result = run(hook, "9.9.9+rpt-rpi-v8", DESTDIR=str(root))
        assert result.returncode == 0 and " linux-headers-rpi-v8\n" in result.stdout
    assert (root / "boot/firmware/overlays/glcd-pg24064.dtbo").is_file()


@pytest.mark.parametrize("release, package", [
    ("6.12.47+rpt-rpi-2712", "linux-headers-rpi-2712"),
    ("6.1.0-rpi7-rpi-v6", "linux-headers-rpi-v6"),
    ("6.1.21-v8+", "raspberrypi-kernel-headers"),
    ("6.1.0-9-arm64", "linux-headers-arm64"),
    ("6.12.9+deb13-rt-arm64", "linux-headers-rt-arm64"),
    ("6.1.0-0.deb11.5-armmp-lpae", "linux-headers-armmp-lpae"),
])
def test_missing_headers_name_their_package(tmp_path, release, package):
    kdir = tmp_path / "lib/modules" / release / "build"
    result = run("tools/need-headers", kdir)
    assert result.returncode == 1 and f" {package}\n" in result.stdout
    kdir.mkdir(parents=True)
    (kdir / "Makefile").touch()
    assert run("tools/need-headers", kdir).returncode == 0


@pytest.mark.parametrize("release, status", [
    ("6.18.9+rpt-rpi-v8", 3), ("6.18.9+rpt-rpi-v8-rt", 3), ("6.12.47+rpt-rpi-2712", 3),
    ("6.1.21-v8+", 3), ("6.1.0-9-arm64", 3), ("6.12.47+rpt-rpi-v7l", 1), ("6.1.0-rpi7-rpi-v6", 1)])
def test_a_32_bit_system_is_not_sent_to_headers_that_it_cannot_install(tmp_path, release, status):
    (tmp_path / "dpkg").write_text("#!/bin/sh\necho armhf\n")
    (tmp_path / "dpkg").chmod(0o755)
    result = run("tools/need-headers", tmp_path / "lib/modules" / release / "build",
                 PATH=f"{tmp_path}:{os.environ['PATH']}")
    assert result.returncode == status
    assert ("apt install" in result.stdout) == (status == 1)


@pytest.mark.parametrize("words, wanted", [([], "6.1 6.3"), (["6.3"], "6.3"), (["6.2"], "")])
def test_only_an_initramfs_with_the_module_is_made_anew(root, tmp_path, words, wanted):
    """An image is its list of files here."""
    for name, text in [("lsinitramfs", 'cat "$1"'), ("update-initramfs", 'echo "$*"')]:
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)
    for release, module in [("6.1", "glcd.ko"), ("6.2", "vc4.ko.xz"), ("6.3", "glcd.ko.xz")]:
        (root / "lib/modules" / release).mkdir(parents=True)
        for suffix in ("", ".dpkg-bak"):
            (root / f"boot/initrd.img-{release}{suffix}").write_text(f"updates/dkms/{module}\n")
    result = run("packaging/refresh-initramfs", *words, DESTDIR=str(root),
                 PATH=f"{tmp_path}:{os.environ['PATH']}")
    assert result.returncode == 0
    assert result.stdout.splitlines() == [f"-u -k {release}" for release in wanted.split()]


def test_the_packages_are_in_step_with_the_makefiles():
    version, *libraries = run("make", "--eval=say:;@echo $(VERSION) $(GLCDCTL_PACKAGES)",
                              "say").stdout.split()
    assert (TOP / "debian/changelog").read_text().startswith(f"glcd ({version}) ")
    needs = re.search(r"Build-Depends:(.*?)\n\S", (TOP / "debian/control").read_text(), re.S)[1]
    assert {name for name in libraries if name.startswith("lib")} == set(
        re.findall(r"lib\S+-dev", needs))
    assert {path.resolve() for path in TOP.glob("debian/*.udev")} == set(
        TOP.glob("userspace/udev/*.rules"))
