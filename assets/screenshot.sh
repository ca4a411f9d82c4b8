#!/usr/bin/env bash
# Photographs the explorer in xterm, with sixel graphics, for the README.
# In Debian it needs xterm, xvfb, xauth, xdotool, imagemagick and fonts-dejavu-core.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ "${1:-}" != --inside ]; then
    cargo build --release
    exec xvfb-run --auto-servernum --server-args='-screen 0 2000x1200x24' bash "assets/$(basename "$0")" --inside
fi

export LC_ALL=C.UTF-8
xterm -ti vt340 -xrm 'XTerm*numColorRegisters: 256' -xrm 'XTerm*useClipping: false' \
    -fa 'DejaVu Sans Mono' -fs 13 -bg '#16181c' -fg '#dfe2e6' -b 10 -geometry 132x38+0+0 \
    -e env -u TMUX -u NO_COLOR COLORTERM=truecolor target/release/bravais 12 &
trap 'kill $!' EXIT
window=$(xdotool search --sync --onlyvisible --class xterm)
xdotool mousemove --window "$window" 5 5 sleep 1 type 6
sleep 2
import -window "$window" -strip -colors 255 assets/explorer.png
