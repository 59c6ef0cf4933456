# shellcheck shell=bash
# Installs what the checks need beyond a JDK, as package:program.
missing=()
for need in chromium:chromium gcc:gcc rustc:rustc sox:sox flac:flac shellcheck:shellcheck \
  fontconfig:fc-list alsa-utils:aplay texlive-latex-recommended:pdflatex; do
  command -v "${need#*:}" >/dev/null || missing+=("${need%:*}")
done
if [ ${#missing[@]} -gt 0 ]; then
  root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" libc6-dev fonts-dejavu-core >/dev/null
fi
