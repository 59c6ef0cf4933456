package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.HexFormat;

/** The ids of the VST3 interfaces that this host calls or offers. */
enum Iid {
  UNKNOWN("0000000000000000C000000000000046"),
  FACTORY_2("0007B650F24B4C0BA464EDB9F00B2ABB"),
  FACTORY_3("4555A2ABC1234E579B12291036878931"),
  COMPONENT("E831FF31F2D54301928EBBEE25697802"),
  AUDIO_PROCESSOR("42043F99B7DA453CA569E79D9AAEC33D"),
  EDIT_CONTROLLER("DCD7BBE37742448DA874AACC979C759E"),
  CONNECTION_POINT("70A4156F6E6E4026989148BFAA60D8D1"),
  MIDI_MAPPING("DF0FF9F749B74669B63AB7327ADBF5E5"),
  HOST_APPLICATION("58E595CCDB2D49698B6AAF8C36A664E5"),
  COMPONENT_HANDLER("93A0BEA30BD045DB8E890B0CC1E46AC6"),
  MESSAGE("936F033BC6C047DBBB0882F813C1E613"),
  ATTRIBUTE_LIST("1E5F0AEBCC7F4533A254401138AD5EE4"),
  STREAM("C3BF6EA2309947529B6BF9901EE33E9B"),
  EVENT_LIST("3A2C4214346349FEB2C4F397B9695A44"),
  PARAMETER_CHANGES("A47796630BB64A56B44384A8466FEB9D"),
  VALUE_QUEUE("01263A18ED074F6F98C9D3564686F9BA");

  static final int BYTES = 16;

  /** Windows stores an id as COM does, with its first three fields little-endian. */
  private static final int[] WINDOWS_ORDER = {3, 2, 1, 0, 5, 4, 7, 6};

  private final String hex;

  Iid(String hex) {
    this.hex = hex;
  }

  byte[] bytes() {
    return bytes(hex, Platform.isWindows());
  }

  /** Returns an id as it lies in memory, from the text that presets hold on every system. */
  static byte[] bytes(String hex, boolean windows) {
    byte[] written = HexFormat.of().parseHex(hex);
    byte[] stored = written.clone();
    for (int i = 0; windows && i < WINDOWS_ORDER.length; i++) {
      stored[i] = written[WINDOWS_ORDER[i]];
    }
    return stored;
  }

  boolean isAt(Pointer id) {
    return Arrays.equals(id.getByteArray(0, BYTES), bytes());
  }
}
