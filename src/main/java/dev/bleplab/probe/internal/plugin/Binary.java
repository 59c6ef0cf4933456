package dev.bleplab.probe.internal.plugin;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.bleplab.internal.text.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A plug-in's shared library. It stays loaded for as long as this object is referred to. */
public final class Binary {
  /** The flag of {@code dlopen} that binds symbols when they are first called. */
  public static final int RTLD_LAZY = 1;

  // The first four bytes of a library, read as little-endian.
  private static final int ELF = 0x464c457f;
  private static final List<Integer> MACH_O = List.of(0xfeedfacf, 0xfeedface, 0xbebafeca);
  private static final short WINDOWS = 0x5a4d;

  /** Where an ELF header names its processor, and the names as JNA spells them. */
  private static final int ELF_MACHINE = 18;

  private static final Map<Integer, String> MACHINES =
      Map.of(3, "x86", 21, "ppc64le", 40, "arm", 62, "x86-64", 183, "aarch64", 243, "riscv64");

  private final String refusal;
  private final NativeLibrary library;

  /** Loads a library. If it will not load, the error starts with what it was taken for. */
  public Binary(Address address, Path file) {
    String article = address.format() == Address.Format.LV2 ? "an" : "a";
    refusal =
        Numbers.format(
            "%s is not %s %s plug-in for this system: ",
            address.location(), article, address.format());
    try {
      library =
          NativeLibrary.getInstance(
              file.toString(),
              Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, RTLD_LAZY));
    } catch (UnsatisfiedLinkError e) {
      // JNA's first line only names the file, and its second is the system's reason.
      String reason = e.getMessage().lines().limit(2).reduce((first, second) -> second).orElse("");
      throw new IllegalArgumentException(refusal + wrongKind(file).orElse(reason), e);
    }
  }

  /** Returns the library of a plug-in that is either one file or a bundle of folders. */
  public static Path within(Address address) {
    Path bundle = Path.of(address.location());
    if (!Files.isDirectory(bundle)) {
      return bundle;
    }
    Path contents = bundle.resolve("Contents");
    String name = Installed.name(bundle);
    for (String folder : bundleFolders()) {
      List<String> files = list(contents.resolve(folder));
      for (String file : files) {
        // A bundle that has been renamed still holds its library under the old name.
        if (files.size() == 1 || List.of(name, name + ".so", name + ".vst3").contains(file)) {
          return contents.resolve(folder).resolve(file);
        }
      }
    }
    List<String> others =
        list(contents).stream()
            .filter(folder -> folder.matches("MacOS|.*-(linux|win)"))
            .filter(folder -> !bundleFolders().contains(folder))
            .toList();
    String lack = " is not a " + address.format() + " plug-in: it has no library in Contents/";
    String foreign = " is built for " + String.join(" and ", others) + ", and this system needs ";
    throw new IllegalArgumentException(
        bundle + (others.isEmpty() ? lack : foreign) + bundleFolders().get(0));
  }

  /** Returns a function of the C library. */
  public static Function libc(String name) {
    return NativeLibrary.getInstance(Platform.C_LIBRARY_NAME).getFunction(name);
  }

  /** Returns the address of a function or variable, if the library exports it. */
  public Optional<Pointer> optional(String symbol) {
    try {
      return Optional.of(library.getGlobalVariableAddress(symbol));
    } catch (UnsatisfiedLinkError absent) {
      return Optional.empty();
    }
  }

  /** Returns the address of one that every plug-in of its format exports. */
  public Pointer required(String symbol) {
    return optional(symbol)
        .orElseThrow(() -> new IllegalArgumentException(refusal + "it does not export " + symbol));
  }

  /** The folders of a bundle's Contents whose libraries run here, as VST3 names them. */
  private static List<String> bundleFolders() {
    String machine = Platform.ARCH.replace('-', '_');
    if (Platform.isWindows()) {
      return Platform.isARM() ? List.of("arm64-win", "arm64x-win") : List.of(machine + "-win");
    }
    return List.of(Platform.isMac() ? "MacOS" : machine + "-linux");
  }

  private static List<String> list(Path folder) {
    String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
    return Arrays.stream(names).sorted().toList();
  }

  /** The system's own reason misleads here: Linux says that such a library does not exist. */
  private static Optional<String> wrongKind(Path file) {
    ByteBuffer header = ByteBuffer.allocate(ELF_MACHINE + 2).order(ByteOrder.LITTLE_ENDIAN);
    try (InputStream in = Files.newInputStream(file)) {
      header.put(in.readNBytes(header.capacity()));
    } catch (IOException e) {
      return Optional.of("cannot read " + file);
    }
    if (header.getInt(0) == ELF) {
      String machine =
          MACHINES.getOrDefault((int) header.getShort(ELF_MACHINE), "another processor");
      return builtFor("Linux on " + machine, Platform.isLinux() && machine.equals(Platform.ARCH));
    }
    if (MACH_O.contains(header.getInt(0))) {
      return builtFor("macOS", Platform.isMac());
    }
    return header.getShort(0) == WINDOWS
        ? builtFor("Windows", Platform.isWindows())
        : Optional.of("it is not a shared library");
  }

  private static Optional<String> builtFor(String system, boolean isThisOne) {
    String here = System.getProperty("os.name") + " on " + Platform.ARCH;
    return isThisOne
        ? Optional.empty()
        : Optional.of("it is built for " + system + ", not " + here);
  }
}
