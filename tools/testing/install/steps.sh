#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What a user does between two boots, in the guest: steps.sh STEP MODULE.
# It leaves what it saw in /out, for test_guest.py to judge.
set -euxo pipefail

module=$2
release=$(uname -r)
work=/build/install

# The exit status of a command that may fail, and its output, go to /out/NAME.
record() {
	local status=0

	"${@:2}" >"/out/$1.log" 2>&1 || status=$?
	echo "$status" >"/out/$1.status"
}

list_files() {
	find /boot /etc /usr/bin /usr/sbin /usr/local /usr/src /usr/lib/udev /var/lib/dkms \
		"/usr/lib/modules/$release" /usr/share/{man,doc,bash-completion,glcd} 2>/dev/null || true
	find /usr/lib -maxdepth 1
}

prepare() {
	mkdir -p /var/lib/dpkg /usr/local/{bin,sbin,lib} /usr/share/{man,doc}
	cp -R /mnt/dpkg/{status,info} /var/lib/dpkg
	ln -s /mnt/headers/usr/src/linux-headers-* /usr/src
	list_files >/out/files
}

add_headers() {
	ln -s "/usr/src/linux-headers-$release" "/lib/modules/$release/build"
}

# What a kernel's packages do when they are configured.
run_hooks() {
	run-parts --report --exit-on-error --arg="$2" "/etc/kernel/$1.d"
}

upgrade_to_a_kernel_that_fails() {
	local future=9.9.9-1-arm64

	mkdir "/lib/modules/$future"
	record no-headers run_hooks postinst $future
	mkdir -p "/lib/modules/$future/build/include"
	printf '%%:\n\tfalse\n' >"/lib/modules/$future/build/Makefile"
	record bad-kernel run_hooks postinst $future
	# The usual way to set up DKMS, for comparison.
	sed -i '$a AUTOINSTALL=yes' /usr/src/glcd-*/dkms.conf
	record autoinstall run_hooks postinst $future
	sed -i '$d' /usr/src/glcd-*/dkms.conf
	rm -r "/lib/modules/$future"
}

install_packages() {
	prepare
	record install dpkg --install "$work"/glcd-dkms_*.deb
	add_headers
	run_hooks header_postinst "$release"
	glcd-config enable "$module"
	upgrade_to_a_kernel_that_fails
}

install_clone() {
	prepare
	git -c safe.directory='*' clone --quiet --depth 1 "file://$work/glcd.git" /root/glcd
	cd /root/glcd
	record no-headers make install MODULE="$module"
	add_headers
	# Its C++ would take hours here, so make is given the cross-built program.
	dpkg-deb --extract "$work"/glcdctl_*.deb /tmp/glcdctl
	cp /tmp/glcdctl/usr/bin/glcdctl build
	make install MODULE="$module" MAKE='make --old-file=build/glcdctl'
}

# console_shows NAME TEXT: keeps the glass, with that text alone on the console.
console_shows() {
	printf '\033[?25l\033[H\033[J%s' "$2" >/dev/tty1
	sleep 2
	echo flush >/sys/bus/platform/devices/glcd0/sync
	cp /sys/kernel/debug/lcdsim/sim0/glass "/out/$1"
}

# Nothing here names the module: udev must load it for the device in the tree.
show_picture() {
	/lib/systemd/systemd-udevd --daemon
	udevadm trigger --action=add --subsystem-match=platform
	udevadm settle --timeout=1200
	modinfo --filename glcd >/out/module
	readlink -e /dev/glcd/glcd0/{card,fb} >/out/links

	console_shows console-at-boot '#'

	# The first steps of the manual.
	record doctor glcdctl doctor
	record pattern glcdctl pattern
	record console glcdctl console
	console_shows console-on '#'

	glcdctl console off
	echo 0 >/sys/class/vtconsole/vtcon1/bind
	glcdctl show "$work/picture.pbm"
	cp /sys/kernel/debug/lcdsim/sim0/{glass,violations} /out
	udevadm control --exit
}

finish() {
	rm "/lib/modules/$release/build"
	list_files >/out/files
	record modinfo modinfo glcd
}

use_packages() {
	dpkg --install "$work"/glcdctl_*.deb
	show_picture
	dpkg --purge glcd-dkms glcdctl
	finish
}

use_clone() {
	show_picture
	make -C /root/glcd uninstall
	finish
}

cd /
mkdir -p /boot/firmware
mount -t vfat /dev/vdb /boot/firmware
"$1"
umount /boot/firmware
