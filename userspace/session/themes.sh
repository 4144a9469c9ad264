# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # glcd-run sets the folders' names, and reads style_arguments
# Tells GTK and Qt, through the environment, how to draw on a panel.

SYSTEM_DATA=/usr/local/share:/usr/share

# use_style gtk|qt: chooses the black-and-white style, and sets style_arguments for the program.
use_style() {
	local theme=$prefix/share/themes/glcd

	export FONTCONFIG_FILE=$theme/fonts.conf
	if [ "$1" = qt ]; then
		# Qt has no variable for a style sheet. Fusion draws whatever the sheet leaves out.
		style_arguments=("-stylesheet=$theme/qt.qss")
		export QT_STYLE_OVERRIDE=Fusion
	else
		export GTK_THEME=glcd XDG_DATA_DIRS=${XDG_DATA_DIRS:-$SYSTEM_DATA}:$prefix/share
		# GTK 4's other renderers smooth the edges of text, and would run GL in software.
		export GSK_RENDERER=cairo
		# An overlay scroll bar is translucent, and hides when the mouse is still.
		export GTK_OVERLAY_SCROLLING=0
	fi
}

# gtk_setting KEY: prints its value from GTK 3's files, of which the user's comes last.
gtk_setting() {
	cat {/etc,/etc/xdg,"${XDG_CONFIG_HOME:-${HOME-}/.config}"}/gtk-3.0/settings.ini 2>/dev/null |
		sed -n -e 's/\s*$//' -e "s/^$1\s*=\s*//p" | tail -n 1
}

# Prints the theme that GTK 3 would use under Wayland, as NAME or NAME:VARIANT.
chosen_gtk_theme() {
	local name

	[ -z "${GTK_THEME-}" ] || { echo "$GTK_THEME" && return; }
	name=$(gsettings get org.gnome.desktop.interface gtk-theme 2>/dev/null) ||
		name=$(gtk_setting gtk-theme-name)
	name=${name//\'/}
	case $(gtk_setting gtk-application-prefer-dark-theme) in
	1 | true) echo "${name:-Adwaita}:dark" ;;
	*) echo "${name:-Adwaita}" ;;
	esac
}

# gtk_sheet NAME FILE VERSION: prints where that GTK finds the theme's style sheet.
gtk_sheet() {
	local built_in=resource:///org/gtk/libgtk/theme folders themes path

	case $3:$1 in
	3.0:Adwaita) echo "$built_in/$1/$2" && return ;;
	3.0:HighContrast | 3.0:HighContrastInverse) echo "$built_in/$1/gtk.css" && return ;;
	esac
	IFS=: read -ra folders <<<"${XDG_DATA_HOME:-${HOME-}/.local/share}:${XDG_DATA_DIRS:-$SYSTEM_DATA}"
	for themes in "${HOME-}/.themes" "${folders[@]/%//themes}"; do
		for path in "$themes/$1/gtk-$3"/{"$2",gtk.css}; do
			[ ! -f "$path" ] || { echo "$path" && return; }
		done
	done
	[ "$3" = 3.0 ] && echo "$built_in/Adwaita/$2" || echo "$built_in/Default/$2"
}

# Makes a theme in $folder that is the user's own, with fullscreen.css added for GTK 3.
# GTK has no other way to take a style sheet from the environment.
fit_gtk_windows() {
	local theme file=gtk.css version sheet copy

	theme=$(chosen_gtk_theme)
	[[ $theme != *:dark ]] || file=gtk-dark.css
	for version in 3.0 4.0; do
		sheet=$(gtk_sheet "${theme%%:*}" $file $version)
		copy=$folder/themes/glcd-fullscreen/gtk-$version
		mkdir -p "$copy"
		# Many themes keep their rules and images in this file.
		[ ! -f "${sheet%/*}/gtk.gresource" ] || ln -s "${sheet%/*}/gtk.gresource" "$copy/"
		sheet=${sheet//\\/\\\\}
		printf '@import url("%s");\n' "${sheet//\"/\\\"}" >"$copy/gtk.css"
	done
	cat "$library/fullscreen.css" >>"$folder/themes/glcd-fullscreen/gtk-3.0/gtk.css"
	export GTK_THEME=glcd-fullscreen XDG_DATA_DIRS=${XDG_DATA_DIRS:-$SYSTEM_DATA}:$folder
}
