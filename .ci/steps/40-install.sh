# shellcheck shell=bash
# What a user installs: the library, the runnable jar alone, and a fresh clone.
home=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
./mvnw -B -q -Dmaven.test.skip=true install

jar tf target/bleplab-*-sources.jar | grep -x dev/bleplab/osc/Tone.java
jar tf target/bleplab-*-javadoc.jar | grep dev/bleplab/osc/Tone.html

# The example project's own libraries are for its tests, and come only from what it lists.
./mvnw -B -q -f examples/pulse-contract/pom.xml dependency:3.11.0:tree -DoutputFile="$scratch/tree"
sed -n '/dev.bleplab:bleplab:/,/net.jqwik:jqwik:/p' "$scratch/tree" | sed '$d' >"$scratch/brought"
grep JTransforms "$scratch/brought"
if grep -E 'picocli|progressbar|jline|junit|jqwik|assertj|archunit' "$scratch/brought"; then
  echo "the library drags these into a user's project" >&2
  exit 1
fi

mkdir "$scratch/alone"
cp target/bleplab-*-cli.jar "$scratch/alone/bleplab.jar"
cd "$scratch/alone" || exit
java -jar bleplab.jar report 2>stderr
grep -l '</html>' reports/*.html
if grep WARNING stderr; then exit 1; fi

git clone -q "file://$home" "$scratch/clone"
cd "$scratch/clone" || exit
./bleplab report -o "$scratch/clone.html"
grep -l '</html>' "$scratch/clone.html"
