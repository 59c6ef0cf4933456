package dev.bleplab.cli.common;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.result.Playable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import picocli.CommandLine.Option;

/** The {@code --java} option, which compiles the user's own algorithm in memory. */
public final class JavaCode {
  @Option(
      names = "--java",
      paramLabel = "FILE.java",
      description = "Your own code: a class that is a Supplier of a Subject or an Effect.")
  private List<Path> files = List.of();

  /** The classes that one compilation made. */
  private static final class Classes extends ClassLoader {
    final Map<String, ByteArrayOutputStream> byName = new HashMap<>();

    Classes() {
      super(JavaCode.class.getClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!byName.containsKey(name)) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = byName.get(name).toByteArray();
      return defineClass(name, code, 0, code.length);
    }

    JavaFileObject file(String name) {
      return new SimpleJavaFileObject(URI.create("memory:///class"), JavaFileObject.Kind.CLASS) {
        @Override
        public OutputStream openOutputStream() {
          return byName.computeIfAbsent(name, key -> new ByteArrayOutputStream());
        }
      };
    }
  }

  /** Returns the files that were named. */
  public List<Path> files() {
    return files;
  }

  /** Compiles each file, and returns what its class supplies. */
  public List<Playable> load() throws IOException {
    List<Playable> all = new ArrayList<>();
    for (Path file : files) {
      Object supplied = supplied(file, compile(file));
      if (supplied instanceof Effect effect) {
        all.add(Playable.of(effect));
      } else if (supplied instanceof Playable subject) {
        all.add(subject);
      } else {
        throw new IllegalArgumentException(
            file + ": its class must be a Supplier<Subject> or a Supplier<Effect>");
      }
    }
    return all;
  }

  private static Object supplied(Path file, Classes classes) {
    String simple = "." + file.getFileName().toString().replaceFirst("\\.java$", "");
    String name =
        classes.byName.keySet().stream()
            .filter(each -> ("." + each).endsWith(simple))
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException(file + " has no class of its name"));
    try {
      Constructor<?> constructor = classes.loadClass(name).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance() instanceof Supplier<?> supplier ? supplier.get() : null;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IllegalArgumentException(file + ": its class cannot be started: " + cause, e);
    }
  }

  private static Classes compile(Path file) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new IllegalArgumentException("--java needs a JDK, and this Java has no compiler");
    }
    if (!Files.isRegularFile(file) || !file.toString().endsWith(".java")) {
      throw new IllegalArgumentException(file + ": there is no such .java file");
    }
    Classes classes = new Classes();
    StringWriter errors = new StringWriter();
    String folder = file.toAbsolutePath().getParent().toString();
    List<String> options =
        List.of("-proc:none", "-nowarn", "-Xmaxerrs", "1", "-sourcepath", folder);
    try (StandardJavaFileManager disk =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavaFileManager memory =
          new ForwardingJavaFileManager<>(disk) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
              return classes.file(name);
            }
          };
      if (!compiler
          .getTask(errors, memory, null, options, null, disk.getJavaFileObjects(file))
          .call()) {
        throw new IllegalArgumentException(errors.toString().strip().replaceAll("\\s+", " "));
      }
    }
    return classes;
  }
}
