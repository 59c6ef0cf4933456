package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.result.Playable;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Option;

/** The {@code --java} option, which compiles and loads the user's own algorithm. */
public final class JavaCode {
  @Option(
      names = "--java",
      paramLabel = "FILE.java",
      description = "Your own code: a class that is a Supplier of a Subject or an Effect.")
  private List<Path> files = List.of();

  /** Returns the files that were named. */
  public List<Path> files() {
    return files;
  }

  /** Compiles each file, and returns what its class supplies. */
  public List<Playable> load() throws IOException {
    List<Playable> all = new ArrayList<>();
    for (Path file : files) {
      Object supplied = supplied(file, compile(file));
      refuseIf(
          !(supplied instanceof Effect || supplied instanceof Playable),
          file + ": its class must be a Supplier<Subject> or a Supplier<Effect>");
      all.add(supplied instanceof Effect effect ? Playable.of(effect) : (Playable) supplied);
    }
    return all;
  }

  /** Returns a folder of classes. They load when first used, so it stays until the program ends. */
  private static Path compile(Path file) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    refuseIf(compiler == null, "--java needs a JDK, and this Java has no compiler");
    refuseIf(
        !Files.isRegularFile(file) || !file.toString().endsWith(".java"),
        file + ": there is no such .java file");
    Path classes = Files.createTempDirectory("bleplab-java");
    String sources = file.toAbsolutePath().getParent().toString();
    List<String> options = new ArrayList<>(List.of("-proc:none", "-nowarn", "-Xmaxerrs", "1"));
    options.addAll(List.of("-sourcepath", sources, "-d", classes.toString()));
    StringWriter errors = new StringWriter();
    try (StandardJavaFileManager disk = compiler.getStandardFileManager(null, null, UTF_8)) {
      boolean compiled =
          compiler.getTask(errors, disk, null, options, null, disk.getJavaFileObjects(file)).call();
      refuseIf(!compiled, errors.toString().strip().replaceAll("\\s+", " "));
      return classes;
    } finally {
      FileUtils.forceDeleteOnExit(classes.toFile());
    }
  }

  private static Object supplied(Path file, Path classes) throws IOException {
    String simple = file.getFileName().toString().replaceFirst("\\.java$", "");
    String name =
        FileUtils.listFiles(classes.toFile(), null, true).stream()
            .filter(each -> each.getName().equals(simple + ".class"))
            .map(each -> classes.relativize(each.toPath().resolveSibling(simple)).toString())
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException(file + " has no class of its name"));
    ClassLoader loader =
        new URLClassLoader(new URL[] {classes.toUri().toURL()}, JavaCode.class.getClassLoader());
    try {
      Constructor<?> constructor =
          loader.loadClass(name.replace(File.separatorChar, '.')).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance() instanceof Supplier<?> supplier ? supplier.get() : null;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IllegalArgumentException(file + ": its class cannot be started: " + cause, e);
    }
  }
}
