# shellcheck shell=bash
# What the last release showed its users still works: its docs, notebooks, examples and saved files.
# `--compile CLASSPATH` only compiles its Java, against those classes. Deliberate breaks are listed
# in config/upgrades.txt.
release=f46a308
home=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
old=$scratch/released
mkdir "$old"
git archive "$release" README.md docs notebooks examples data | tar -x -C "$old"
classpath=${2:-}
if [ -z "$classpath" ]; then
  ./bleplab --version
  ./mvnw -B -q dependency:build-classpath -Dmdep.outputFile="$scratch/classpath"
  classpath=$home/target/bleplab.jar:$(<"$scratch/classpath")
fi

tool() { java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$scratch/tools:$classpath" "$@"; }
compile() { javac -J-XX:TieredStopAtLevel=1 -proc:none -encoding UTF-8 "$@"; }
compile -cp "$classpath" -d "$scratch/tools" src/docs-test/java/*.java
tool ReleasedPages "$old" "$home" "$scratch"
compile -cp "$classpath" -d "$scratch/examples" "$old"/examples/*.java \
  "$old"/examples/pulse-contract/src/test/java/example/*.java
tool DocExamples --compile "$classpath" "$scratch"/compile/*
[ "${1:-}" != --compile ] || exit 0

# Runs a command where the released docs expect to be, or in notebooks/ for a notebook.
as_user() (
  cd "$(mktemp -d -p "$scratch")" || exit
  ln -s "$home/bleplab" "$home/target" .
  cp -r "$old/data" "$old/examples" "$old/notebooks" .
  case $* in *.ipynb*) cd notebooks || exit ;; esac
  "$@" </dev/null
)
shopt -s nullglob
for page in "$scratch"/run/*; do
  echo "-- released ${page##*/}"
  as_user tool DocExamples "$page" "$classpath"
done
for example in 'ManualFigures .' QualityTables 'MeterSurvey 2' 'SteadySurvey 2'; do
  read -ra words <<<"$example"
  cmp -s {"$old",.}/examples/"${words[0]}.java" ||
    as_user java -cp "$scratch/examples:$classpath" "${words[@]}"
done

opens_whole() {
  case $1 in
    *.json)
      ./bleplab compare "$1" "$1" --json | awk -F '[:,]' '/"asrDb"/ { printf "%.1f\n", $2 }' |
        uniq | diff - "${1%.json}.asr"
      ;;
    *) ./bleplab pulse export "file:$1" | grep '^[0-9]' | diff - <(grep '^[0-9]' "${1%/*}/pulse.csv") ;;
  esac
}
for file in src/docs-test/saved/*/{*.json,pulse.*}; do
  opens_whole "$file"
done

# The check can fail: on a class that lost its methods, a block that today's docs lack and that
# fails, and a saved figure that is read differently.
must_fail() {
  if "${@:2}" >"$scratch/log" 2>&1 || ! grep -q -- "$1" "$scratch/log"; then
    cat "$scratch/log"
    echo "this should have failed with '$1': ${*:2}" >&2
    exit 1
  fi
}
echo 'package dev.bleplab.io; public class PulseFile {}' >"$scratch/PulseFile.java"
compile -d "$scratch/broken" "$scratch/PulseFile.java"
whole=$classpath
classpath=$scratch/broken:$whole
must_fail 'does not compile' tool DocExamples --compile "$classpath" "$scratch/compile/pulse-files.md"
classpath=$whole
fence='```'
printf '%s\n' "${fence}sh" './bleplab render --gone' "$fence" >"$old/docs/planted.md"
git archive "$release" README.md docs notebooks examples | tar -x -C "$old"
tool ReleasedPages "$old" "$home" "$scratch"
must_fail --gone as_user tool DocExamples "$scratch/run/planted.md" "$classpath"
cp src/docs-test/saved/"$release"/measure.json "$scratch"
sed '1s/^-/-1/' src/docs-test/saved/"$release"/measure.asr >"$scratch/measure.asr"
must_fail '^> -1' opens_whole "$scratch/measure.json"
