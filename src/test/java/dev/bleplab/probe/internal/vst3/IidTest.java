package dev.bleplab.probe.internal.vst3;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IidTest {
  @Test
  void windowsStoresAnIdAsComDoes() {
    String id = "00112233445566778899AABBCCDDEEFF";
    assertThat(Iid.bytes(id, false)).asHexString().isEqualTo(id);
    assertThat(Iid.bytes(id, true)).asHexString().isEqualTo("33221100554477668899AABBCCDDEEFF");
  }
}
