#!/usr/bin/env bash
# Renders every recording again, into data/ or the folder given. Needs csound, faust, gcc and sox.
set -euo pipefail

scripts=$(cd "$(dirname "$0")" && pwd)
out=${1:-$scripts/..}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# SoX rounds every file, without dither or a time stamp, so that each run gives the same bytes.
with_csound() {
  csound "$scripts/$1" "${@:4}" --noheader --format=double -o "$work/raw" 2>"$work/log" ||
    { cat "$work/log" >&2; exit 1; }
  sox -D -t f64 -c 1 -r "$2" "$work/raw" -b 24 "$out/$3"
}

with_faust() {
  faust -lang c -double -pn "$1" "$scripts/oscillators.dsp" -o "$work/program.c"
  gcc -I "$work" "$scripts/faust-main.c" -lm -o "$work/program"
  "$work/program" | sox -D -t f64 -c 1 -r 44100 - -b 24 "$out/$2"
}

with_csound vco2.csd 48000 csound-saw.wav --omacro:MODE=0
with_csound vco2.csd 48000 csound-pulse.wav --omacro:MODE=2
with_csound notes.csd 44100 csound-notes.flac
with_faust naive faust-naive-saw.wav
with_faust dpw2 faust-dpw2-saw.wav
with_faust polyblep faust-polyblep-saw.wav
with_faust sync faust-naive-sync.wav
