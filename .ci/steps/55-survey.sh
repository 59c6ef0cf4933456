# shellcheck shell=bash
# A seeded slice of the meter's survey: ten takes of each kind, with no false pass among them.
./bleplab --version
java -cp target/bleplab.jar examples/MeterSurvey.java 120
