# shellcheck shell=bash
# Probes real plug-ins from Debian, and holds their figures to those of an independent host and meter.
packages=(jq liblilv-0-0 blop-lv2 calf-plugins dpf-plugins-lv2 mda-lv2 zam-plugins zynaddsubfx-lv2)
if [ "$(dpkg-query -W -f '${db:Status-Status}\n' "${packages[@]}" 2>&1 | sort -u)" != installed ]; then
  root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${packages[@]}" >/dev/null
fi

# expect TEST ARG...: the probe exits 0, and its JSON passes a test in jq.
expect() {
  local json
  echo "-- ${*:2}"
  json=$(./bleplab probe --json "${@:2}")
  jq -e "$1" <<<"$json" >/dev/null || { printf '%s\nfailed: %s\n' "$json" "$1"; exit 1; }
}
near() { echo "(.[0].$1 - ($2) | fabs) < $3"; }
sounds='length == 2 and all(.fault == null and (.f0Hz / .askedHz - 1 | fabs) < 0.01 and .asrDb < -40)'
blop=http://drobilla.net/plugins/blop
epiano=http://drobilla.net/plugins/mda/EPiano

expect "$(near aliasDb -69.9 1) and $(near f0Hz 1573.4 0.1)" \
  --lv2 http://calf.sourceforge.net/plugins/Wavetable --notes 91
expect "$(near asrDb -40.3 0.2) and $(near f0Hz 1237 0.01)" --lv2 $blop/sawtooth --set freq=1237 --notes 87
expect "$sounds" --lv2 http://distrho.sf.net/plugins/Nekobi --notes 67:79:12
expect "$sounds" --lv2 http://zynaddsubfx.sourceforge.net --notes 67:79:12
expect "$sounds" --clap /usr/lib/clap/ZamTube.clap --notes 67:79:12

# Each Zam plug-in loads as VST3, and the two that distort read the same in all three formats.
bundles=(/usr/lib/vst3/Za*.vst3)
[ ${#bundles[@]} = 17 ]
for bundle in "${bundles[@]}"; do
  expect '.[0].fault == null' --vst3 "$bundle" --notes 99 --seconds 0.1
done
same() {
  local options=(--notes 99 --seconds 0.2 --level 0 "${@:2}") asr
  asr=$(./bleplab probe --json --vst3 "/usr/lib/vst3/$1.vst3" "${options[@]}" | jq '.[0].asrDb')
  expect "$(near asrDb "$asr" 1) and .[0].asrDb > -80" --clap "/usr/lib/clap/$1.clap" "${options[@]}"
  expect "$(near asrDb "$asr" 1)" --lv2 "urn:zamaudio:$1" "${options[@]}"
}
same ZamAutoSat
same ZamTube --set 'Tube Drive=11' --set 'Input level=20'

# This one asks for a restart, and reports its latency.
expect '.[0] | .fault == null and all(.warnings[]; contains("crash") | not)' \
  --clap /usr/lib/clap/ZaMaximX2.clap --notes 99 --seconds 0.1

# A frequency port is found, and a width reaches its port: a narrow pulse is brighter than a square.
square=$(./bleplab probe --json --lv2 $blop/pulse --notes 69 | jq '.[0].trebleDb[0]')
expect ".[0].trebleDb[0] > $square + 3" --lv2 $blop/pulse --notes 69 --set 'pwidth={width}' --width 0.1

# Listing, and a preset by its name, which changes the sound.
expect "any(.location == \"$epiano\") and any(.name == \"ZamTube\" and .format == \"vst3\")" --list
expect '.[0] | any(.presets[]; . == "Mellow") and any(.parameters[]; .symbol == "hardness")' --list --lv2 $epiano
bright=$(./bleplab probe --json --lv2 $epiano --notes 60 --preset Bright | jq '.[0].trebleDb[0]')
expect ".[0].trebleDb[0] < $bright - 3" --lv2 $epiano --notes 60 --preset Mellow

# A missing lilv says what to install.
status=0
message=$(BLEPLAB_LILV=no-such-library ./bleplab probe --lv2 $epiano 2>&1) || status=$?
[ $status = 2 ]
grep -F liblilv-0-0 <<<"$message"

# diagnose reads the size of ZynAddSubFX's wavetable from its sound.
./bleplab diagnose --json --lv2 http://zynaddsubfx.sourceforge.net | jq -e '.[0].tablePoints == 1024' >/dev/null

# A piano and a pad are no oscillators, so they get no cause.
undiagnosed() {
  local status=0 rows
  rows=$(./bleplab diagnose --json "$@") || status=$?
  [ $status = 1 ]
  jq -e 'all(.findings == [] and (.refusal | startswith("cannot be diagnosed")))' <<<"$rows" >/dev/null
}
undiagnosed --lv2 $epiano
undiagnosed --lv2 http://drobilla.net/plugins/mda/JX10 --preset 'Soft E.Piano'
undiagnosed --lv2 http://drobilla.net/plugins/mda/JX10 --preset 'Very Soft Pad'
