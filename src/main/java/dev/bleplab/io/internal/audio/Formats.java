package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.util.List;

/** Tells a file's format from its first bytes, never from its name. */
public final class Formats {
  /** The first bytes of the formats that are refused. The first that matches counts. */
  private static final List<Refused> REFUSED =
      List.of(
          new Refused("OggS.*FLAC", "FLAC in Ogg", false),
          new Refused("OggS.*Opus", "Opus", true),
          new Refused("OggS", "Ogg Vorbis", true),
          new Refused("\u00FF[\u00F0\u00F1\u00F8\u00F9]", "AAC", true),
          new Refused("\u00FF[\u00E2-\u00FD]", "MP3", true),
          new Refused("0&\u00B2u", "WMA", true),
          new Refused("....ftyp", "MP4 audio, which is usually lossy AAC,", false),
          new Refused("caff", "Core Audio Format", false),
          new Refused("wvpk", "WavPack", false),
          new Refused("\\.snd", "Sun audio", false));

  private record Refused(String start, String name, boolean isLossy) {}

  /** Reads a file that has no header. */
  @FunctionalInterface
  public interface Headerless {
    Pcm read(Bytes file) throws IOException;
  }

  private Formats() {}

  /** Reads a file by its header, or else by {@code fallback}. */
  public static Pcm read(Bytes file, Headerless fallback) throws IOException {
    long tagBytes = Tags.leadingBytes(file);
    Bytes bytes = file.skip(tagBytes);
    String head = bytes.text(0, 64);
    if (head.isEmpty()) {
      throw new IOException(tagBytes > 0 ? "the file holds only an ID3 tag" : "the file is empty");
    }
    if (head.matches("(?s)(RIFF|RIFX|RF64|BW64)(.{0,7}|....WAVE.*)|riff.{20}wave.*")) {
      return WavReader.read(bytes);
    }
    if (head.matches("(?s)FORM....AIF[FC].*")) {
      return AiffReader.read(bytes);
    }
    if (head.startsWith("fLaC")) {
      return FlacReader.read(bytes);
    }
    if (tagBytes > 0) {
      throw refusal(bytes);
    }
    return fallback.read(bytes);
  }

  static IOException refusal(Bytes file) throws IOException {
    String head = file.text(0, 64);
    return REFUSED.stream()
        .filter(format -> head.matches("(?s)" + format.start() + ".*"))
        .map(format -> format.isLossy() ? lossy(format.name()) : unknown(format.name()))
        .findFirst()
        .orElseGet(Formats::notAudio);
  }

  static IOException lossy(String format) {
    return new IOException(
        format
            + " is lossy: it removes and adds faint lines, so aliasing cannot be measured;"
            + " export the original as WAV, AIFF or FLAC");
  }

  static IOException unknown(String format) {
    return new IOException(format + " cannot be read: convert it to plain WAV, AIFF or FLAC");
  }

  static IOException notAudio() {
    return new IOException(
        "not an audio file: it is not WAV, AIFF, FLAC or columns of numbers in text"
            + " (UTF-8, or UTF-16 with a byte order mark)");
  }
}
