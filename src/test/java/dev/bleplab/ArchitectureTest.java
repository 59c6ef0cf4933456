package dev.bleplab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.cli.Main;
import dev.bleplab.osc.Tone;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Holds the project to each rule of the layout, and shows on planted faults that each can fail. */
class ArchitectureTest {
  @TempDir static Path scratch;

  private static Layout project;
  private static Layout planted;

  @BeforeAll
  static void readBoth() throws IOException, URISyntaxException {
    project = new Layout(Path.of("src/main"), homeOf(Tone.class));
    assertThat(project.holds(Tone.class) && project.holds(Main.class)).isTrue();

    List<String> javac = new ArrayList<>(List.of("-proc:none", "-d", scratch.toString(), "-cp"));
    javac.add(homeOf(CommandLine.class).toString());
    javac.add(plant("stray", "Stray", "class Stray {}"));
    javac.add(plant("pulse", "Upward", "class Upward { dev.bleplab.io.Face later; }"));
    javac.add(plant("osc", "Parser", "class Parser { picocli.CommandLine parser; }"));
    javac.add(plant("cli", "Command", "public class Command { String flag = \"--help\"; }"));
    javac.add(plant("report", "Reach", "class Reach { dev.bleplab.io.internal.a.Engine e; }"));
    javac.add(plant("probe", "Copy", "class Copy { int n = dev.bleplab.io.internal.a.Engine.N; }"));
    javac.add(
        plant(
            "io.internal.a",
            "Engine",
            "public class Engine { public dev.bleplab.io.Face face; public static final int N = 1; }"));
    javac.add(
        plant(
            "io",
            "Face",
            """
            public class Face extends dev.bleplab.cli.Command {
              public java.util.List<dev.bleplab.io.internal.a.Engine[]> engines() { return null; }
              private dev.bleplab.io.internal.a.Engine hidden;
              char quote = '"'; // "--comment"
              String advice = "give \\"it\\" with --rate";
            }
            """));
    for (int i = 0; i < 20; i++) {
      javac.add(plant("plot", "Figure" + i, "class Figure" + i + " {}"));
    }
    Files.writeString(
        scratch.resolve("plot/package-info.java"),
        "/** Far too many figures. */\npackage dev.bleplab.plot;");
    plant("io", "package-info", "");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, javac.toArray(String[]::new)))
        .isZero();
    planted = new Layout(scratch, scratch);
  }

  @Test
  void everyClassIsInALayer() {
    holds(Layout::classesInNoLayer, "Stray");
  }

  @Test
  void eachLayerUsesOnlyThoseBeforeIt() {
    holds(Layout::usesOfALaterLayer, "Upward");
  }

  @Test
  void noLayerUsesAnothersInternals() {
    holds(Layout::usesOfAnotherLayersInternals, "report.Reach");
    assertThat(planted.usesOfAnotherLayersInternals())
        .anyMatch(line -> line.startsWith("Copy.java"))
        .noneMatch(line -> line.contains("Face"));
  }

  @Test
  void theCoreNeedsOnlyTheJdk() {
    holds(Layout::librariesInTheCore, "picocli");
  }

  @Test
  void onlyTheCommandLineUsesItsOptionalLibraries() {
    holds(Layout::terminalLibrariesOutsideTheCommandLine, "Parser");
  }

  @Test
  void noPackagesFormACycleEvenWithinALayer() {
    holds(Layout::cycles, "io.internal.a");
  }

  @Test
  void noPackageHasOverTwentyFiles() {
    holds(Layout::crowdedPackages, "dev.bleplab.plot");
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    holds(Layout::undescribedPackages, "dev.bleplab.stray");
    assertThat(planted.undescribedPackages())
        .contains("dev.bleplab.io")
        .doesNotContain("dev.bleplab.plot");
  }

  @Test
  void theApiShowsNoInternalType() {
    holds(Layout::internalTypesInTheApi, "engines()");
    assertThat(planted.internalTypesInTheApi())
        .containsExactlyInAnyOrder(
            "dev.bleplab.io.Face shows dev.bleplab.cli.Command",
            "dev.bleplab.io.Face.engines() shows dev.bleplab.io.internal.a.Engine");
  }

  @Test
  void theLibraryNamesNoCommandLineFlag() {
    holds(Layout::flagsInTheLibrary, "--rate");
    assertThat(planted.flagsInTheLibrary()).hasSize(1);
  }

  private static void holds(Function<Layout, List<String>> rule, String plantedFault) {
    assertThat(rule.apply(planted)).as("planted").anyMatch(line -> line.contains(plantedFault));
    assertThat(rule.apply(project)).isEmpty();
  }

  private static String plant(String inPackage, String name, String body) throws IOException {
    Path file = Files.createDirectories(scratch.resolve(inPackage)).resolve(name + ".java");
    return Files.writeString(file, "package dev.bleplab." + inPackage + ";\n" + body).toString();
  }

  private static Path homeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
