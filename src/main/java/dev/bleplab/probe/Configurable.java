package dev.bleplab.probe;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.internal.subject.Settings;
import java.util.Map;

/** A program or a plug-in, whose settings hold for every note. Each setter returns a copy. */
public abstract class Configurable<S> extends Subject {
  final Map<String, String> fixed;

  Configurable(Map<String, String> fixed) {
    this.fixed = fixed;
  }

  /**
   * Gives the text that replaces this name in braces in a program's arguments. For a plug-in it
   * sets a parameter, by its symbol or its name, after any preset. That value is a number, the name
   * of a choice, a file for an LV2 path, or one of {@code {freq}}, {@code {note}}, {@code {ratio}}
   * and {@code {width}}.
   */
  public S set(String name, String value) {
    return with(Settings.with(fixed, Settings.ofParameter(name), value));
  }

  /** Sets the velocity of each note, from 1 to 127. The default is 100. */
  public S velocity(int value) {
    return checked(Settings.VELOCITY, "the velocity", value);
  }

  /** Sets the peak of the sine that an effect is fed, from −120 to +40 dBFS. The default is −6. */
  public S level(double db) {
    return checked(Settings.LEVEL, "the level in dB", db);
  }

  private S checked(String setting, String noun, double value) {
    Settings.bounds(setting).check(noun, value);
    return with(Settings.with(fixed, setting, Numbers.plain(value)));
  }

  abstract S with(Map<String, String> settings);
}
