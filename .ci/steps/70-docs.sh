# shellcheck shell=bash
# Runs the examples on every page, each page in a folder of its own. Arguments: other pages.
home=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
./bleplab --version
./mvnw -B -q dependency:build-classpath -Dmdep.outputFile="$scratch/classpath"

run_page() (
  cd "$(mktemp -d -p "$scratch")" || exit
  ln -s "$home/bleplab" .
  cp -r "$home/data" "$home/examples" .
  java "$home/src/docs-test/java/DocExamples.java" "$1" \
    "$home/target/bleplab.jar:$(<"$scratch/classpath")" </dev/null
)

[ $# -gt 0 ] || set -- README.md docs/*.md
for page in "$@"; do
  echo "-- $page"
  run_page "$home/$page"
done

# The check can fail.
fence='```'
for fault in "${fence}sh\nfalse\ntrue\n$fence" "${fence}java\nTone.saw(1).nothing();\n$fence" \
  "${fence}java\nTone.saw(1).syncRatio(-1);\n$fence" '[gone](gone.md)' '[gone](#gone)'; do
  printf '%b\n' "$fault" >"$scratch/fault.md"
  if run_page "$scratch/fault.md" 2>/dev/null; then
    echo "this page should have failed: $fault" >&2
    exit 1
  fi
done
