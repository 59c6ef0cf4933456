# shellcheck shell=bash
# Whole patches: a slice of the witness's survey, and factory presets that one take gets wrong.
./bleplab --version
./mvnw -B -q test-compile
java -cp target/bleplab.jar:target/test-classes dev.bleplab.survey.WitnessSurvey 60 20000

# expect TEST ARG...: the probe exits 0, and each of its notes passes a test in jq.
expect() {
  local json
  echo "-- ${*:2}"
  json=$(./bleplab probe --json "${@:2}")
  jq -e "length > 0 and all(.fault == null and ($1))" <<<"$json" >/dev/null ||
    { printf '%s\nfailed: %s\n' "$json" "$1"; exit 1; }
}
mda=http://drobilla.net/plugins/mda
monosynth=http://calf.sourceforge.net/plugins/Monosynth
inaudible='.sourceRateHz == null and (.maskMarginDb == null or .maskMarginDb >= 0)'

# Inharmonic FM is no aliasing. A short prototype read this preset's aliases at -47 dB.
expect '.aliasDb > -50 and .aliasDb < -42 and .sourceRateHz == null' \
  --lv2 $mda/DX10 --preset 'Steel Drum' --notes 84
expect "$inaudible" --lv2 $mda/DX10 --notes 60 --min-margin 0
expect "$inaudible" --lv2 http://distrho.sf.net/plugins/Nekobi --notes 48 --min-margin 0

# One take of this sine shows lines where aliases would be, and other takes clear it.
expect "$inaudible" --lv2 $mda/JX10 --preset 'Sine Infra-Bass' --notes 84 --max-alias -70

# Two oscillators a fifth apart are no wrong pitch, and a low beating pair is no aliasing.
expect '.answer != null' --lv2 $mda/JX10 --notes 48:96:24
expect '.answer == "clean"' --lv2 $monosynth --notes 36 --max-alias -80
expect '.asrDb > -80' --lv2 $monosynth --preset Barkline --notes 84 --max-alias -80
