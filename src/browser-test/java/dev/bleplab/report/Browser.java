package dev.bleplab.report;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType.LaunchPersistentContextOptions;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A browser of the system: the one on the PATH, or that which CHROMIUM or FIREFOX names. */
enum Browser {
  CHROMIUM("chromium", "chromium-browser"),
  FIREFOX("firefox-esr", "firefox");

  private static final List<String> FLAGS =
      List.of(
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync");

  /** No updates, no telemetry and no network: the pages are files. */
  private static final Map<String, Object> PREFERENCES =
      Map.of(
          "app.update.enabled", false,
          "app.normandy.enabled", false,
          "extensions.update.enabled", false,
          "datareporting.policy.dataSubmissionEnabled", false,
          "datareporting.healthreport.uploadEnabled", false,
          "toolkit.telemetry.enabled", false,
          "network.captive-portal-service.enabled", false,
          "network.connectivity-service.enabled", false,
          "network.dns.disabled", true,
          "network.proxy.type", 0);

  private final List<String> programs;

  Browser(String... programs) {
    this.programs = List.of(programs);
  }

  BrowserContext launch(Playwright playwright, Path profile) {
    LaunchPersistentContextOptions options =
        new LaunchPersistentContextOptions().setExecutablePath(program()).setHeadless(true);
    if (this == FIREFOX) {
      // This channel speaks WebDriver BiDi, so it needs no patched Firefox.
      options.setChannel("moz-firefox").setFirefoxUserPrefs(PREFERENCES);
      return playwright.firefox().launchPersistentContext(profile, options);
    }
    options.setChromiumSandbox(!System.getProperty("user.name").equals("root")).setArgs(FLAGS);
    return playwright.chromium().launchPersistentContext(profile, options);
  }

  private Path program() {
    Stream<Path> onPath =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(bin -> programs.stream().map(program -> Path.of(bin, program)));
    return Stream.concat(Stream.ofNullable(System.getenv(name())).map(Path::of), onPath)
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> new AssertionError("install " + programs.get(0) + ", or set " + name()));
  }
}
