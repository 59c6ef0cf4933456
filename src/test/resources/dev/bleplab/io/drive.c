// Plays the exported oscillator for tests. All input and output is doubles.
// In, for each case: rate, wave, block, resetAt, count, then each control's values, then the events
// before each sample: 0, or 10 + a wave, 20 + a phase or 30 + a fraction to sync at.
// Out: what init returned, the latency, the rejected values, then the samples.
// A block of 0 is Osc_tick. Buffers are exactly as long as a block, for the address sanitizer.
#include <stdio.h>
#include <stdlib.h>

#include "osc.h"

#ifndef REAL
#define REAL double
#endif

// Returns null for a control that stands at the value that null means.
static float *floats(const double *values, int count, int optional, double usual) {
  int needed = !optional;
  for (int n = 0; n < count; n++) needed |= memcmp(values + n, &usual, sizeof usual) != 0;
  float *copy = needed ? (float *)malloc((size_t)count * sizeof(float)) : NULL;
  for (int n = 0; needed && n < count; n++) copy[n] = (float)values[n];
  return copy;
}

// Writes over the pitch, as a host may ask.
static void process(Osc *voice, double *hz, const double *ratio, const double *width, int count) {
  float *h = floats(hz, count, 0, 0), *r = floats(ratio, count, 1, 0);
  float *w = floats(width, count, 1, 0.5);
  Osc_process(voice, h, count, h, r, w);
  for (int n = 0; n < count; n++) hz[n] = (double)h[n];
  free(h), free(r), free(w);
}

int main(void) {
  double head[5];
  while (fread(head, sizeof head, 1, stdin) == 1) {
    int block = (int)head[2], resetAt = (int)head[3], count = (int)head[4];
    double *hz = (double *)malloc(4 * (size_t)count * sizeof(double));
    Osc *voice = (Osc *)malloc(sizeof(Osc));
    if (!hz || !voice || fread(hz, 4 * (size_t)count * sizeof(double), 1, stdin) != 1) abort();
    const double *ratio = hz + count, *width = ratio + count, *event = width + count;
    memset(voice, 0xff, sizeof *voice);
    int status = Osc_init(voice, (REAL)head[0], (int)head[1]);
    for (int n = 0, length = 1; n < count; n += length) {
      if (n == resetAt) Osc_reset(voice);
      if (event[n] >= 29) Osc_sync(voice, (REAL)(event[n] - 30));
      else if (event[n] >= 19) Osc_setPhase(voice, (REAL)(event[n] - 20));
      else if (event[n] >= 9) Osc_setWave(voice, (int)event[n] - 10);
      int left = 1;
      while (left < block && n + left < count && n + left != resetAt && event[n + left] == 0) left++;
      if (block == 0) hz[n] = (double)Osc_tick(voice, (REAL)hz[n], (REAL)ratio[n], (REAL)width[n]);
      else process(voice, hz + n, ratio + n, width + n, length = left);
    }
    double facts[3] = {(double)status, (double)Osc_latency(voice), (double)voice->rejected};
    fwrite(facts, sizeof facts, 1, stdout);
    fwrite(hz, sizeof(double), (size_t)count, stdout);
    free(hz), free(voice);
  }
  return 0;
}
