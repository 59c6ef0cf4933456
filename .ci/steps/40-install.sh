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
if grep -E 'picocli|progressbar|jline|jna|junit|jqwik|assertj|archunit' "$scratch/brought"; then
  echo "the library drags these into a user's project" >&2
  exit 1
fi

mkdir "$scratch/alone"
cp target/bleplab-*-cli.jar "$scratch/alone/bleplab.jar"
cd "$scratch/alone" || exit

# The jar's list of licences names every library that it holds, and no other.
jar xf bleplab.jar META-INF/THIRD-PARTY.txt
awk '$1 ~ /\/$/ { print $1 }' META-INF/THIRD-PARTY.txt >listed
jar tf bleplab.jar | sed -n 's,^META-INF/versions/[0-9]*/,,; /\.class$/p' | grep -v '^dev/bleplab/' >bundled
lists_all() {
  if sed 's/^/^/' "$1" | grep -v -m 1 -f - bundled; then return 1; fi
  while read -r folder; do grep -q "^$folder" bundled || return 1; done <"$1"
}
lists_all listed
sed 1d listed >one-short
sed '$a org/absent/' listed >one-over
if lists_all one-short >/dev/null || lists_all one-over; then
  echo "a wrong list of licences should have failed" >&2
  exit 1
fi

java -jar bleplab.jar measure "$home/data/csound-notes.flac"
java -jar bleplab.jar report 2>stderr
grep -l '</html>' reports/*.html
if grep WARNING stderr; then exit 1; fi

git clone -q "file://$home" "$scratch/clone"
cd "$scratch/clone" || exit
./bleplab report -o "$scratch/clone.html"
grep -l '</html>' "$scratch/clone.html"

# Through a link, from another folder, and in a locale that has no letters beyond ASCII.
ln -s "$scratch/clone/bleplab" "$scratch/link"
cd "$scratch" || exit
cp "$home/data/csound-saw.wav" säge.wav
LC_ALL=C ./link measure säge.wav | grep säge
