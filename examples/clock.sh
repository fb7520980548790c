#!/bin/sh
# A clock with a blinking colon, for the clock-4 panel.  Usage: clock.sh DISPLAY
#
# Sending the same text again costs nothing on the wire, so there is no need to be clever.
set -eu

show() {
    busctl call io.seglcd1 "/io/seglcd1/$1" io.seglcd1.Glass SetText ss main "$2"
}

while :; do
    show "$1" "$(date +%H:%M)"
    sleep 0.5
    show "$1" "$(date +%H%M)"
    sleep 0.5
done
