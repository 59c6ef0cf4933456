package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Binary;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.probe.internal.plugin.Loaded;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One plug-in of a VST3 module. The loading on Windows and macOS has never been run. */
public final class Vst3Plugin implements Loaded {
  // The slots of IPluginFactory, and of its second and third versions.
  private static final int COUNT_CLASSES = 4;
  private static final int GET_CLASS_INFO = 5;
  private static final int CREATE_INSTANCE = 6;
  private static final int GET_CLASS_INFO_2 = 7;
  private static final int SET_HOST_CONTEXT = 9;

  // The byte offsets in PClassInfo2, which begins as PClassInfo does, with the class id.
  private static final int CATEGORY = 20;
  private static final int NAME = 52;
  private static final int SUBCATEGORIES = 120;
  private static final int VERSION = 312;
  private static final int INFO_BYTES = 440;

  final Address address;
  private final Arena arena = new Arena();
  private final Binary binary;
  private final Com factory;
  private final Pointer info;

  /** Loads a module. Its plug-ins go by their names. */
  public Vst3Plugin(Address address) {
    this.address = address;
    Path library = Binary.within(address);
    binary = new Binary(address, library);
    Function getFactory = Function.getFunction(binary.required("GetPluginFactory"));
    Pointer found = enter(library) ? getFactory.invokePointer(new Object[0]) : null;
    factory = new Com(Optional.ofNullable(found).orElseThrow(address::wouldNotStart));
    factory
        .as(Iid.FACTORY_3)
        .ifPresent(f -> f.call(SET_HOST_CONTEXT, HostApplication.create(arena)));
    info = address.choose(processors());
  }

  @Override
  public Description describe() {
    try (Component component = new Component(this)) {
      List<String> kinds = List.of(Arena.text(info.share(SUBCATEGORIES)).split("\\|"));
      return new Description(
          Arena.text(info.share(NAME)),
          Arena.text(info.share(VERSION)),
          component.takesNotes(),
          !kinds.contains("Instrument") && !component.channelCounts(Component.INPUT).isEmpty(),
          component.controller.map(Controller::parameters).orElse(List.of()),
          Map.of());
    }
  }

  @Override
  public Instance create(Job job) {
    return new Vst3Instance(new Component(this), job);
  }

  byte[] classId() {
    return info.getByteArray(0, Iid.BYTES);
  }

  Optional<Com> instantiate(byte[] classId, Iid iid) {
    return factory.object(CREATE_INSTANCE, classId, iid.bytes());
  }

  /** A module also lists its controllers, and other classes that make no sound. */
  private Map<String, Pointer> processors() {
    Optional<Com> second = factory.as(Iid.FACTORY_2);
    Map<String, Pointer> all = new LinkedHashMap<>();
    for (int index = 0; index < factory.call(COUNT_CLASSES); index++) {
      Pointer each = arena.bytes(INFO_BYTES);
      boolean read =
          (second.isPresent() && second.get().succeeds(GET_CLASS_INFO_2, index, each))
              || factory.succeeds(GET_CLASS_INFO, index, each);
      if (read && Arena.text(each.share(CATEGORY)).equals("Audio Module Class")) {
        String name = Arena.text(each.share(NAME));
        all.put(all.containsKey(name) ? name + " " + index : name, each);
      }
    }
    return all;
  }

  /** Calls the module's entry point, which has another name and argument on each system. */
  private boolean enter(Path library) {
    if (Platform.isWindows()) {
      return binary.optional("InitDll").map(entry -> isTrue(entry)).orElse(true);
    }
    if (Platform.isMac()) {
      return isTrue(binary.required("bundleEntry"), macBundle());
    }
    Function dlopen = NativeLibrary.getProcess().getFunction("dlopen");
    Pointer handle = dlopen.invokePointer(new Object[] {library.toString(), Binary.RTLD_LAZY});
    return isTrue(binary.required("ModuleEntry"), handle);
  }

  /** Returns a CFBundleRef. */
  private Pointer macBundle() {
    NativeLibrary core = NativeLibrary.getInstance("CoreFoundation");
    byte[] path = address.location().getBytes(StandardCharsets.UTF_8);
    Pointer url =
        core.getFunction("CFURLCreateFromFileSystemRepresentation")
            .invokePointer(new Object[] {null, path, (long) path.length, (byte) 1});
    return core.getFunction("CFBundleCreate").invokePointer(new Object[] {null, url});
  }

  private static boolean isTrue(Pointer function, Object... arguments) {
    return (byte) Function.getFunction(function).invokeInt(arguments) != 0;
  }
}
