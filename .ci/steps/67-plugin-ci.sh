# shellcheck shell=bash
# Runs the commands of the example CI job, on plug-ins that 65-plugins.sh installs.
commands=$(grep -E '^ +[$]BLEPLAB ' examples/plugin-ci.yml)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PATH=$PWD:$PATH
cd "$scratch" || exit

# job EXIT PLUGIN
job() {
  local status=0
  BLEPLAB=bleplab PLUGIN=/usr/lib/vst3/$2.vst3 bash -e -c "$commands" || status=$?
  [ $status = "$1" ]
}
job 2 ZamAutoSat
mv new.json saved.json
job 0 ZamAutoSat
[ "$(grep -c '<testcase' changes.xml)" = 6 ]

# Another plug-in stands for a change that went wrong.
job 1 ZamTube
grep -q '<failure' changes.xml
