package dev.bleplab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rules of the layout. Each returns a line for every place that breaks it. */
final class Layout {
  private static final int MOST_FILES = 20;

  /** Each layer may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "internal",
          "pulse",
          "osc",
          "design",
          "baseline",
          "measure",
          "witness",
          "check",
          "io",
          "method",
          "synth",
          "plot",
          "result",
          "report",
          "diagnose",
          "probe",
          "cli");

  private static final int CORE_LAYERS = LAYERS.indexOf("osc") + 1;

  private static final Pattern OUTSIDE_THE_API =
      Pattern.compile("dev\\.bleplab\\.(cli|(.+\\.)?internal)(\\..+)?");
  private static final Pattern INTERNAL =
      Pattern.compile("dev\\.bleplab\\.(\\w+)\\.internal\\.[\\w.]+");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern SENTENCE =
      Pattern.compile("(?s)/\\*\\*[\\s*]+\\S+\\s+\\S+\\s.*\\.[\\s*].*package ");
  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])(--[a-z][a-z-]+|-o(?= ))");

  /** Comments and characters are matched too, so that a quote in one opens no string. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)//[^\\n]*|/\\*.*?\\*/|'\\\\?.'|(?<string>\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\")");

  private record Source(String name, String text) {}

  private final JavaClasses compiled;
  private final Map<String, List<Source>> packages = new TreeMap<>();

  Layout(Path sourceFolder, Path classFolder) throws IOException {
    compiled = new ClassFileImporter().importPath(classFolder);
    try (Stream<Path> files = Files.walk(sourceFolder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        Source source = new Source(file.getFileName().toString(), Files.readString(file));
        Matcher declared = PACKAGE.matcher(source.text());
        packages
            .computeIfAbsent(declared.find() ? declared.group(1) : "", name -> new ArrayList<>())
            .add(source);
      }
    }
  }

  List<String> classesInNoLayer() {
    return breaches(classes().should().resideInAnyPackage(layers(0, LAYERS.size())));
  }

  List<String> usesOfALaterLayer() {
    List<String> found = new ArrayList<>();
    for (int next = 1; next < LAYERS.size(); next++) {
      found.addAll(
          breaches(
              noClasses()
                  .that()
                  .resideInAnyPackage(layers(next - 1, next))
                  .should()
                  .dependOnClassesThat()
                  .resideInAnyPackage(layers(next, LAYERS.size()))));
    }
    return found;
  }

  /** The top package {@code internal} is a layer of its own, which all may use. */
  List<String> usesOfAnotherLayersInternals() {
    List<String> found = new ArrayList<>();
    for (String layer : LAYERS) {
      found.addAll(
          breaches(
              noClasses()
                  .that()
                  .resideOutsideOfPackage("dev.bleplab." + layer + "..")
                  .should()
                  .dependOnClassesThat()
                  .resideInAPackage("dev.bleplab." + layer + ".internal..")));
    }
    // The compiler copies a constant's value, so only the source shows that use.
    packages.forEach(
        (name, sources) ->
            sources.forEach(
                source ->
                    INTERNAL
                        .matcher(source.text())
                        .results()
                        .filter(
                            use -> !(name + ".").startsWith("dev.bleplab." + use.group(1) + "."))
                        .forEach(use -> found.add(source.name() + ": " + use.group()))));
    return found;
  }

  List<String> librariesInTheCore() {
    return breaches(
        classes()
            .that()
            .resideInAnyPackage(layers(0, CORE_LAYERS))
            .and()
            .resideOutsideOfPackage("dev.bleplab.internal.fft")
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage(
                "dev.bleplab.internal.math",
                "dev.bleplab.internal.text",
                "dev.bleplab.internal.work",
                "dev.bleplab.pulse..",
                "dev.bleplab.osc..",
                "java..",
                "jdk..",
                ""));
  }

  List<String> terminalLibrariesOutsideTheCommandLine() {
    return breaches(
        noClasses()
            .that()
            .resideOutsideOfPackage("dev.bleplab.cli..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("picocli..", "me.tongfei.."));
  }

  List<String> cycles() {
    return breaches(slices().matching("dev.bleplab.(**)").should().beFreeOfCycles());
  }

  List<String> crowdedPackages() {
    return packages.keySet().stream()
        .filter(name -> packages.get(name).size() > MOST_FILES)
        .toList();
  }

  List<String> undescribedPackages() {
    return packages.keySet().stream()
        .filter(name -> packages.get(name).stream().noneMatch(Layout::describesItsPackage))
        .toList();
  }

  List<String> internalTypesInTheApi() {
    List<String> found = new ArrayList<>();
    for (JavaClass type : compiled) {
      if (!isApi(type)) {
        continue;
      }
      List<JavaType> header = new ArrayList<>(type.getInterfaces());
      header.addAll(type.getTypeParameters());
      type.getSuperclass().ifPresent(header::add);
      for (JavaType part : header) {
        found.addAll(exposed(type.getName(), part.getAllInvolvedRawTypes()));
      }
      for (JavaMember member : type.getMembers()) {
        if (isVisible(member)) {
          found.addAll(exposed(member.getFullName(), member.getAllInvolvedRawTypes()));
        }
      }
    }
    return found;
  }

  List<String> flagsInTheLibrary() {
    List<String> found = new ArrayList<>();
    packages.forEach(
        (name, sources) -> {
          if (!(name + ".").startsWith("dev.bleplab.cli.")) {
            sources.forEach(source -> found.addAll(flagsIn(source)));
          }
        });
    return found;
  }

  private static List<String> flagsIn(Source source) {
    List<String> found = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(source.text()); token.find(); ) {
      String string = token.group("string");
      if (string != null && FLAG.matcher(string).find()) {
        found.add(source.name() + ": " + string);
      }
    }
    return found;
  }

  private static boolean describesItsPackage(Source source) {
    return source.name().equals("package-info.java") && SENTENCE.matcher(source.text()).find();
  }

  private static boolean isApi(JavaClass type) {
    return isVisible(type)
        && !OUTSIDE_THE_API.matcher(type.getPackageName()).matches()
        && type.getEnclosingClass().map(Layout::isApi).orElse(true);
  }

  private static boolean isVisible(HasModifiers declared) {
    return declared.getModifiers().contains(JavaModifier.PUBLIC)
        || declared.getModifiers().contains(JavaModifier.PROTECTED);
  }

  private static List<String> exposed(String where, Collection<JavaClass> types) {
    return types.stream()
        .filter(type -> OUTSIDE_THE_API.matcher(type.getPackageName()).matches())
        .map(type -> where + " shows " + type.getName())
        .toList();
  }

  private List<String> breaches(ArchRule rule) {
    return rule.allowEmptyShould(true).evaluate(compiled).getFailureReport().getDetails();
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).stream()
        .map(name -> "dev.bleplab." + name + "..")
        .toArray(String[]::new);
  }

  /** Says whether this class was read, both as source and compiled. */
  boolean holds(Class<?> type) {
    return compiled.contain(type) && packages.containsKey(type.getPackageName());
  }
}
