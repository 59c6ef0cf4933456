// Times the exported oscillator against a textbook polyBLEP saw, in blocks of 512 with a control
// value for each sample. The loops take turns in short bursts, and each one's best burst counts.
#define _POSIX_C_SOURCE 200112L
#include <stdio.h>
#include <time.h>

#include "osc.h"

enum { RATE = 48000, BLOCK = 512, LENGTH = 96 * BLOCK, ROUNDS = 50 };

// A control's centre, its swing, and the swing's frequency in Hz.
typedef struct {
  double centre, depth, hz;
} Control;

typedef struct {
  const char *name;
  int wave, ticks;
  Control pitch, ratio, width;
} Patch;

static const Patch PATCHES[] = {
    {"saw, vibrato", Osc_SAW, 0, {1237, 36, 5}, {0, 0, 0}, {0.5, 0, 0}},
    {"saw, vibrato, sync 2.37", Osc_SAW, 0, {1237, 36, 5}, {2.37, 0, 0}, {0.5, 0, 0}},
    {"saw, vibrato, sync 2.37 +- 1", Osc_SAW, 0, {1237, 36, 5}, {2.37, 1, 3}, {0.5, 0, 0}},
    {"saw, through-zero FM, sync 2.37", Osc_SAW, 0, {439, 1317, 439}, {2.37, 0, 0}, {0.5, 0, 0}},
    {"pulse, PWM", Osc_PULSE, 0, {1237, 0, 0}, {0, 0, 0}, {0.5, 0.3, 3}},
    {"triangle, steady", Osc_TRIANGLE, 0, {1237, 0, 0}, {0, 0, 0}, {0.5, 0, 0}},
    {"triangle, vibrato", Osc_TRIANGLE, 0, {1237, 36, 5}, {0, 0, 0}, {0.5, 0, 0}},
    {"sine, vibrato", Osc_SINE, 0, {1237, 36, 5}, {0, 0, 0}, {0.5, 0, 0}},
    {"saw, vibrato, sync, by Osc_tick", Osc_SAW, 1, {1237, 36, 5}, {2.37, 1, 3}, {0.5, 0, 0}},
};
enum { COUNT = sizeof PATCHES / sizeof *PATCHES };

static float hz[COUNT][LENGTH], ratio[COUNT][LENGTH], width[COUNT][LENGTH], out[BLOCK];
static volatile float sink;

static void fill(float *values, Control control) {
  for (int n = 0; n < LENGTH; n++) {
    const double angle = 6.283185307179586 * control.hz * n / RATE;
    values[n] = (float)(control.centre + control.depth * sin(angle));
  }
}

static void polyBlep(double *phase, const float *pitch) {
  double at = *phase;
  for (int n = 0; n < BLOCK; n++) {
    double step = pitch[n] * (1.0 / RATE), value = 2 * at - 1;
    if (at < step) {
      double t = at / step;
      value -= t + t - t * t - 1;
    } else if (at > 1 - step) {
      double t = (at - 1) / step;
      value -= t * t + t + t + 1;
    }
    out[n] = (float)value;
    at += step;
    if (at >= 1) at -= 1;
  }
  *phase = at;
}

static void play(Osc *voice, int patch, int from) {
  const float *h = hz[patch] + from, *r = ratio[patch] + from, *w = width[patch] + from;
  if (PATCHES[patch].ticks) {
    for (int n = 0; n < BLOCK; n++) out[n] = (float)Osc_tick(voice, h[n], r[n], w[n]);
  } else {
    Osc_process(voice, out, BLOCK, h, r, w);
  }
}

static double nanoseconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

int main(void) {
  static Osc voices[COUNT];
  double best[COUNT + 1], phase = 0;
  for (int p = 0; p < COUNT; p++) {
    if (Osc_init(&voices[p], RATE, PATCHES[p].wave) != 0) {
      fprintf(stderr, "osc.h has no table for %d Hz\n", RATE);
      return 1;
    }
    fill(hz[p], PATCHES[p].pitch);
    fill(ratio[p], PATCHES[p].ratio);
    fill(width[p], PATCHES[p].width);
  }
  for (int round = 0; round < ROUNDS; round++) {
    for (int p = 0; p <= COUNT; p++) {  // The last is the yardstick, with the first patch's pitch.
      double start = nanoseconds();
      for (int from = 0; from < LENGTH; from += BLOCK) {
        if (p < COUNT) play(&voices[p], p, from);
        else polyBlep(&phase, hz[0] + from);
        sink = out[round % BLOCK];
      }
      double each = (nanoseconds() - start) / LENGTH;
      if (round == 0 || each < best[p]) best[p] = each;
    }
  }
  printf("%-34s %10s %10s\n", "patch", "ns/sample", "x polyBLEP");
  printf("%-34s %10.2f %10.1f\n", "polyBLEP saw, vibrato", best[COUNT], 1.0);
  for (int p = 0; p < COUNT; p++) {
    printf("%-34s %10.2f %10.1f\n", PATCHES[p].name, best[p], best[p] / best[COUNT]);
  }
  return 0;
}
