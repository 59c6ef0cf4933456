# shellcheck shell=bash
# The pulse contract, from a separate project that sees only the installed jar.
example() { ./mvnw -B -f examples/pulse-contract/pom.xml test "$@" 2>&1; }
expect() { grep -F -- "$1" <<<"$log" || { printf '%s\nmissing: %s\n' "$log" "$1"; exit 1; }; }

log=$(example) || true
expect 'Tests run: 22, Failures: 0, Errors: 0, Skipped: 0'
expect 'BUILD SUCCESS'

log=$(example -Dtest=RunningSumMistake) || true
expect 'BUILD FAILURE'
expect 'dc-bias FAILED'
expect 'To reproduce: new RunningSumMistake().keepsTheMean(Tone.'
