# shellcheck shell=bash
# What builds and checks the exported source: two C and C++ compilers with their sanitizers, Clippy,
# the LV2 headers and validator for the example plug-in, and a compiler for a Cortex-M7.
missing=()
for package in g++ clang libclang-rt-dev make lv2-dev liblilv-0-0 sordi \
  gcc-arm-none-eabi libnewlib-arm-none-eabi; do
  [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
    missing+=("$package")
done
clippy-driver --version >/dev/null 2>&1 || missing+=(rust-clippy)
if [ ${#missing[@]} -gt 0 ]; then
  root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" >/dev/null
fi
