#!/bin/sh
# Put WaveClimate in this user's menu, and open projects with it. --remove undoes that.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/waveclimate.desktop
icon=$data/icons/hicolor/scalable/apps/waveclimate.svg
kind=$data/mime/packages/waveclimate.xml

case ${1:-} in
--remove)
    rm -f "$entry" "$icon" "$kind"
    echo "WaveClimate is out of the menu. Delete $here to remove the program."
    ;;
"")
    mkdir -p "${entry%/*}" "${icon%/*}" "${kind%/*}"
    cp "$here/waveclimate.svg" "$icon"
    cp "$here/waveclimate.xml" "$kind"
    # A desktop entry is unescaped twice: as a value, and then as a quoted argument.
    program=$(printf '%s' "$here/waveclimate" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    {
        grep -v '^Exec=' "$here/waveclimate.desktop"
        printf 'Exec="%s" %%F\n' "$program"
    } >"$entry"
    echo "WaveClimate is in the menu. Run this again if you move $here."
    ;;
*)
    echo "Usage: $0 [--remove]" >&2
    exit 2
    ;;
esac
# Not every desktop has these, or needs them.
update-mime-database "$data/mime" 2>/dev/null || true
update-desktop-database "$data/applications" 2>/dev/null || true
