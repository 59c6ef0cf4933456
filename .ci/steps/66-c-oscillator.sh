# shellcheck shell=bash
# Builds the example plug-in as a user would, and hunts the exported oscillator's worst case.
home=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp examples/plugin/{Makefile,*.c,*.ttl} "$scratch"
cd "$scratch" || exit

build() { make -s BLEPLAB="$home/bleplab" CFLAGS='-O2 -Wall -Wextra -pedantic -Werror' "$@"; }
build CC=clang all
rm -r build/lv2
build CC=gcc all build/tone build/bench install LV2_DIR="$scratch/installed"
lv2_validate build/lv2/*/*.ttl | grep -F 'Found 0 errors'

# hunt WAVE RATE ARG...
hunt() {
  "$home/bleplab" probe --rate "$2" --seconds 0.5 --sync-ratio 1:8 --cases 20 --max-asr -140 "${@:3}" \
    --raw f64 -- build/tone "$1" '{rate}' '{seconds}' '{freq}' '{ratio}' '{width}'
}
hunt saw 44100
hunt pulse 48000 --width 0.01:0.99
hunt triangle 96000 --width 0.01:0.99

# The plug-in's floats round at about -140 dB on a narrow pulse.
LV2_PATH=$scratch/installed "$home/bleplab" probe --lv2 urn:bleplab:sync --set wave=Pulse \
  --set 'ratio={ratio}' --set 'width={width}' --sync-ratio 1:8 --width 0.05:0.95 --cases 8 --max-asr -130

# The hunt can fail: this oscillator loses a wrap that shares a sample with a reset.
sed -i 's/!triangle && size != 0/& \&\& !(wraps \&\& reset.side)/' build/osc.h
build build/tone
status=0
hunt saw 48000 >/dev/null || status=$?
[ $status = 1 ]
