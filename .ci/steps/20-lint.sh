# shellcheck shell=bash
shellcheck bleplab .ci/run .ci/steps/*.sh
./mvnw -B -ntp -Ptypecheck clean spotless:check checkstyle:check compile
