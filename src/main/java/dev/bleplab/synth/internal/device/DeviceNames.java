package dev.bleplab.synth.internal.device;

import java.util.Locale;

/** A device is chosen by any part of its name; the empty part stands for any device. */
final class DeviceNames {
  private DeviceNames() {}

  static boolean matches(String name, String part) {
    return name.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
  }

  static String wanted(String part) {
    return part.isEmpty() ? "" : " with '" + part + "' in its name";
  }
}
