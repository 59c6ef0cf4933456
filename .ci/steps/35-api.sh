# shellcheck shell=bash
# No program that was written against the released jar may break.
released=cc74b2a
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git archive "$released" | tar -x -C "$scratch"
(cd "$scratch" && ./mvnw -B -q -Dmaven.test.skip=true compile jar:jar)

compare() {
  ./mvnw -B -q compile jar:jar japicmp:cmp \
    -Dapi.released="$(echo "$scratch"/target/bleplab-*.jar)" "$@"
}
compare

# The check can fail: the same classes without one that was released.
cp -r target/classes "$scratch/broken"
rm "$scratch/broken/dev/bleplab/measure/Cost.class"
jar cf "$scratch/broken.jar" -C "$scratch/broken" .
if compare -Dapi.current="$scratch/broken.jar" >"$scratch/log" 2>&1 ||
  ! grep -q CLASS_REMOVED "$scratch/log"; then
  cat "$scratch/log"
  echo "a removed class should have failed the check" >&2
  exit 1
fi
