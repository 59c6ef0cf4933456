# shellcheck shell=bash
# Runs every notebook on the real kernel. It needs micromamba, mamba, conda or such a Jupyter.
if grep -l '"output_type"' notebooks/*.ipynb; then
  echo "these notebooks hold outputs: clear them" >&2
  exit 1
fi
./bleplab notebooks --execute

# The check can fail: a cell that throws, and a figure that cannot be drawn, each give exit 1.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for notebook in src/test/notebooks/*.ipynb; do
  status=0
  ./bleplab notebooks --execute -o "$scratch" "$notebook" 2>"$scratch/log" || status=$?
  if [ "$status" != 1 ] || ! grep -q 'IllegalArgumentException' "$scratch/log"; then
    cat "$scratch/log"
    echo "$notebook should have failed with its own error, and gave exit $status" >&2
    exit 1
  fi
done
