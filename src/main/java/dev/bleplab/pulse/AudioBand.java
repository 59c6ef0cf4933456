package dev.bleplab.pulse;

/** See {@link Band#AUDIO}. */
final class AudioBand implements Band {
  private static final double TOP_HZ = 20_000;
  private static final double HIGHEST_AUDIO_RATE = 400_000;

  @Override
  public double edge(double rate) {
    return Math.min(cleanEdge(rate), TOP_HZ / 44_100);
  }

  @Override
  public double cleanEdge(double rate) {
    return Math.min(0.5, TOP_HZ / (rate > HIGHEST_AUDIO_RATE ? 48_000 : rate));
  }
}
