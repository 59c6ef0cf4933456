# shellcheck shell=bash
# The report is tested in Firefox as well as in Chromium.
if ! command -v firefox-esr >/dev/null; then
  root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    firefox-esr >/dev/null
fi
