// Prints a tone from the exported oscillator as raw doubles, for `probe` or `measure --raw f64`.
// The last three arguments add a sine to the pitch and to the width.
#include <stdio.h>
#include <stdlib.h>

#include "osc.h"

int main(int argc, char **argv) {
  if (argc != 7 && argc != 10) {
    fputs("usage: tone saw|pulse|triangle|sine RATE SECONDS HZ RATIO WIDTH [SINE_HZ FM_HZ PWM]\n",
          stderr);
    return 2;
  }
  const char *waves[] = {"saw", "pulse", "triangle", "sine"};
  int wave = Osc_SINE;
  while (wave >= 0 && strcmp(argv[1], waves[wave]) != 0) wave--;
  const double rate = atof(argv[2]), seconds = atof(argv[3]);
  const double hz = atof(argv[4]), ratio = atof(argv[5]), width = atof(argv[6]);
  const double sineHz = argc > 7 ? atof(argv[7]) : 0;
  const double fm = argc > 7 ? atof(argv[8]) : 0, pwm = argc > 7 ? atof(argv[9]) : 0;

  Osc voice;
  if (Osc_init(&voice, rate, wave) != 0) {
    fprintf(stderr, "osc.h has no %s at %s Hz\n", argv[1], argv[2]);
    return 2;
  }
  // The first samples are left out, because the modulation begins with a corner.
  for (long n = -1000; n < lround(seconds * rate); n++) {
    const double sine = sin(6.283185307179586 * sineHz * (double)n / rate);
    const double sample = Osc_tick(&voice, hz + fm * sine, ratio, width + pwm * sine);
    if (voice.rejected) {
      fputs("the pitch, the ratio or the width is out of range\n", stderr);
      return 2;
    }
    if (n >= 0) fwrite(&sample, sizeof sample, 1, stdout);
  }
  return fflush(stdout) != 0 || ferror(stdout);
}
