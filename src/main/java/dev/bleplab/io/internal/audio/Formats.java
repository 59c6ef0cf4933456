package dev.bleplab.io.internal.audio;

import dev.bleplab.io.internal.text.TextLines;
import java.io.IOException;

/** Tells a file's format from its first bytes, never from its name. */
final class Formats {
  private Formats() {}

  /** Makes a temporary file, for a format that has to be decoded before it can be read. */
  @FunctionalInterface
  interface Scratch {
    Bytes make() throws IOException;
  }

  static Pcm read(Bytes file, Headerless fallback, Scratch scratch) throws IOException {
    if (file.size() == 0) {
      throw new IOException("the file is empty");
    }
    long tagBytes = Tags.leadingBytes(file);
    Bytes bytes = file.skip(tagBytes);
    String head = bytes.text(0, 64);
    if (head.matches("(?s)(RIFF|RIFX|RF64|BW64)(.{0,7}|....WAVE.*)|riff.{20}wave.*")) {
      return WavReader.read(bytes);
    }
    if (head.matches("(?s)FORM....AIF[FC].*")) {
      return AiffReader.read(bytes);
    }
    if (head.startsWith("fLaC")) {
      return FlacReader.read(bytes, scratch.make());
    }
    if (tagBytes > 0) {
      throw head.isEmpty() ? new IOException("the file holds only an ID3 tag") : refusal(head);
    }
    if (fallback.raw().isPresent()) {
      return RawReader.read(bytes, fallback.raw().get(), fallback.rate().orElseThrow());
    }
    if (TextLines.isText(bytes.stream(0))) {
      return TextReader.read(bytes, fallback.rate(), scratch);
    }
    throw refusal(head);
  }

  private static IOException refusal(String head) {
    if (head.startsWith("OggS")) {
      return head.contains("FLAC")
          ? unknown("FLAC in Ogg")
          : lossy(head.contains("Opus") ? "Opus" : "Ogg Vorbis");
    }
    if (head.matches("(?s)\u00FF[\u00F0\u00F1\u00F8\u00F9].*")) {
      return lossy("AAC");
    }
    if (head.matches("(?s)\u00FF[\u00E2-\u00FD].*")) {
      return lossy("MP3");
    }
    if (head.startsWith("ftyp", 4)) {
      return new IOException(
          "MP4 audio cannot be read, and is usually lossy AAC: export the original as WAV");
    }
    if (head.startsWith("0&\u00B2u")) {
      return lossy("WMA");
    }
    return switch (head.substring(0, Math.min(4, head.length()))) {
      case "caff" -> unknown("Core Audio Format");
      case "wvpk" -> unknown("WavPack");
      case ".snd" -> unknown("Sun audio");
      default -> notAudio();
    };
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
