package dev.bleplab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "internal",
          "pulse",
          "osc",
          "design",
          "baseline",
          "measure",
          "check",
          "io",
          "method",
          "synth",
          "plot",
          "report",
          "probe",
          "cli");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.bleplab");

  private static String[] packages(int from, int to) {
    return ORDER.subList(from, to).stream()
        .map(name -> "dev.bleplab." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassHasAPlaceInTheOrder() {
    classes().should().resideInAnyPackage(packages(0, ORDER.size())).check(SOURCE);
  }

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    for (int end = 3; end < ORDER.size(); end++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(0, end))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(end, ORDER.size()))
          .check(SOURCE);
    }
  }

  @Test
  void theCoreNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAnyPackage(packages(0, 3))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.bleplab.internal..",
            "dev.bleplab.pulse..",
            "dev.bleplab.osc..",
            "java..",
            "jdk..",
            "")
        .check(SOURCE);
  }

  @Test
  void onlyTheCommandLineUsesItsOptionalLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.bleplab.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "me.tongfei..")
        .check(SOURCE);
  }
}
