package dev.bleplab.cli.sound;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Transmitter;
import javax.sound.midi.spi.MidiDeviceProvider;

/** A MIDI keyboard whose A at 440 Hz is held down for whoever listens. */
public final class HeldKeyProvider extends MidiDeviceProvider {
  private static final MidiDevice.Info INFO = new MidiDevice.Info("Held key", "", "", "") {};

  @Override
  public MidiDevice.Info[] getDeviceInfo() {
    return new MidiDevice.Info[] {INFO};
  }

  @Override
  public MidiDevice getDevice(MidiDevice.Info info) {
    return imitate(
        MidiDevice.class,
        (self, method, args) ->
            switch (method.getName()) {
              case "getDeviceInfo" -> INFO;
              case "getMaxTransmitters" -> 1;
              case "getTransmitter" -> transmitter();
              default -> null;
            });
  }

  private static Transmitter transmitter() {
    return imitate(
        Transmitter.class,
        (self, method, args) -> {
          ((Receiver) args[0]).send(new ShortMessage(ShortMessage.NOTE_ON, 69, 127), -1);
          return null;
        });
  }

  private static <T> T imitate(Class<T> type, InvocationHandler handler) {
    ClassLoader loader = HeldKeyProvider.class.getClassLoader();
    return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler));
  }
}
