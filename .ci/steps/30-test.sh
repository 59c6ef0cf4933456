# shellcheck shell=bash
# The README's test command, with the tests that need a browser or a compiler added.
./mvnw -B -ntp test -Peverything
