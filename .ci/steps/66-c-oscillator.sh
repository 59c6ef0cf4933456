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
sed -i 's/if (o->form != Osc_CUBICS) {/if (o->form != Osc_CUBICS \&\& !(t == wrap.time \&\& reset.side)) {/' build/osc.h
build build/tone
status=0
hunt saw 48000 >/dev/null || status=$?
[ $status = 1 ]

# On a Cortex-M7, one rate takes at most 24 kB, a voice 1 kB, and nothing calls a double routine.
cat > chip.c <<'END'
#include "chip.h"
Osc voice;
typedef void (*Function)(void);
const Function all[] = {(Function)Osc_init,    (Function)Osc_tick,     (Function)Osc_process,
                        (Function)Osc_setWave, (Function)Osc_setPhase, (Function)Osc_sync,
                        (Function)Osc_reset,   (Function)Osc_latency};
END
fits() {
  "$home/bleplab" pulse export optimal --oscillator "$@" -o chip.h &&
    arm-none-eabi-gcc -Os -mcpu=cortex-m7 -mfpu=fpv5-sp-d16 -mfloat-abi=hard -Wall -Wextra -Werror -c chip.c &&
    arm-none-eabi-size chip.o | awk 'NR == 2 { print; exit !($1 + $2 <= 24000 && $3 <= 1000) }' &&
    ! arm-none-eabi-nm -u chip.o | grep -vE ' mem(cpy|move|set)$'
}
fits --float --rate 44100
fits --float --rate 48000
if fits --rate 96000; then exit 1; fi
