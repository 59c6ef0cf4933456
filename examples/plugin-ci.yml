# A GitHub Actions job that fails when a plug-in sounds worse than in a saved run.
# Copy it to .github/workflows/, and the runnable jar to tools/bleplab.jar.
# The first run fails, as nothing is saved yet. Then, and to accept any later change,
# commit the job's new.json as saved.json.
name: aliasing
on: [push, pull_request]
jobs:
  aliasing:
    runs-on: ubuntu-latest
    env:
      BLEPLAB: java -jar tools/bleplab.jar
      PLUGIN: build/MyDrive.vst3
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: {distribution: temurin, java-version: 17}
      - name: Build the plug-in
        run: cmake -B build && cmake --build build
      - name: Compare it with the saved run
        run: |
          $BLEPLAB probe --vst3 "$PLUGIN" --notes 84:108:12 --level -12:0:12 --json > new.json
          $BLEPLAB compare saved.json new.json --junit changes.xml -o changes.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: aliasing
          path: |
            new.json
            changes.*
