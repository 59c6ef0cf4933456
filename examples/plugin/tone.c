// Prints a steady tone from the exported oscillator as raw doubles, for `bleplab probe --raw f64`.
#include <stdio.h>
#include <stdlib.h>

#include "osc.h"

int main(int argc, char **argv) {
  if (argc != 7) {
    fputs("usage: tone saw|pulse|triangle RATE SECONDS HZ RATIO WIDTH\n", stderr);
    return 2;
  }
  const char *waves[] = {"saw", "pulse", "triangle"};
  int wave = Osc_TRIANGLE;
  while (wave >= 0 && strcmp(argv[1], waves[wave]) != 0) wave--;
  const double rate = atof(argv[2]), seconds = atof(argv[3]);
  const double hz = atof(argv[4]), ratio = atof(argv[5]), width = atof(argv[6]);

  Osc voice;
  if (Osc_init(&voice, rate, wave) != 0) {
    fprintf(stderr, "osc.h has no %s at %s Hz\n", argv[1], argv[2]);
    return 2;
  }
  for (long n = -Osc_latency(&voice); n < lround(seconds * rate); n++) {
    const double sample = Osc_tick(&voice, hz, ratio, width);
    if (voice.rejected) {
      fputs("the pitch, the ratio or the width is out of range\n", stderr);
      return 2;
    }
    if (n >= 0) fwrite(&sample, sizeof sample, 1, stdout);
  }
  return fflush(stdout) != 0 || ferror(stdout);
}
