package dev.bleplab.synth.internal.device;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.sound.midi.MidiDevice;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.Sequencer;

/** The open MIDI input ports. */
public final class MidiInputs implements AutoCloseable {
  private final List<MidiDevice> devices = new ArrayList<>();

  private MidiInputs() {}

  public static List<MidiDevice> available() throws IOException {
    List<MidiDevice> inputs = new ArrayList<>();
    try {
      for (MidiDevice.Info info : MidiSystem.getMidiDeviceInfo()) {
        MidiDevice device = MidiSystem.getMidiDevice(info);
        if (device.getMaxTransmitters() != 0 && !(device instanceof Sequencer)) {
          inputs.add(device);
        }
      }
    } catch (MidiUnavailableException e) {
      throw new IOException("cannot list the MIDI devices: " + e.getMessage(), e);
    }
    return inputs;
  }

  /** Opens every input with {@code part} in its name, passing over any that are busy. */
  public static MidiInputs open(String part) throws IOException {
    var inputs = new MidiInputs();
    String problem = "no MIDI keyboard" + DeviceNames.wanted(part) + " was found";
    for (MidiDevice device : available()) {
      String name = device.getDeviceInfo().getName();
      try {
        if (DeviceNames.matches(name, part)) {
          device.open();
          inputs.devices.add(device);
        }
      } catch (MidiUnavailableException e) {
        problem = "cannot open the MIDI device " + name + " (" + e.getMessage() + ")";
      }
    }
    if (inputs.devices.isEmpty()) {
      throw new IOException(problem + "; a MIDI file needs no device");
    }
    return inputs;
  }

  public List<String> names() {
    return devices.stream().map(device -> device.getDeviceInfo().getName()).toList();
  }

  public void sendTo(Receiver receiver) throws IOException {
    try {
      for (MidiDevice device : devices) {
        device.getTransmitter().setReceiver(receiver);
      }
    } catch (MidiUnavailableException e) {
      throw new IOException("cannot listen to the MIDI keyboard: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    devices.forEach(MidiDevice::close);
  }
}
