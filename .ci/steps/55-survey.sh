# shellcheck shell=bash
# A seeded slice of the meter's survey, from seeds that it was not tuned on.
./bleplab --version
java -cp target/bleplab.jar:target/test-classes dev.bleplab.survey.MeterSurvey 96 100160
