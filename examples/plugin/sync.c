// An LV2 instrument around the exported oscillator: 16 voices of hard sync, with pitch bend.
#include <lv2/atom/util.h>
#include <lv2/core/lv2.h>
#include <lv2/core/lv2_util.h>
#include <lv2/midi/midi.h>
#include <lv2/urid/urid.h>
#include <stdlib.h>
#include <string.h>

#include "osc.h"

enum { MIDI, OUT, WAVE, RATIO, WIDTH, LEVEL, PORTS };  // As in sync.ttl.
enum { VOICES = 16, BLOCK = 128, NO_KEY = -1 };

static const double FADE_SECONDS = 0.01, GLIDE_SECONDS = 0.005, BEND_SEMITONES = 2;

typedef struct {
  Osc osc;
  int key;      // NO_KEY once it has been released.
  double hz;
  double fade;  // Rises to 1 while the key is held, and falls to 0 after.
  uint64_t order;
} Voice;

typedef struct {
  void *ports[PORTS];
  LV2_URID midiEvent;
  double rate, wheel;
  double bend, ratio, width, level;  // Each glides to its control, because a step would click.
  uint64_t notes;
  Voice voices[VOICES];
} Synth;

static double control(const Synth *s, int port, double low, double high) {
  return fmin(high, fmax(low, (double)*(const float *)s->ports[port]));
}

static float glide(double *value, double target, double share) {
  *value = fabs(target - *value) < 1e-9 ? target : *value + share * (target - *value);
  return (float)*value;
}

static void playVoice(Voice *v, double fadeStep, float *out, int count, const float *bend,
                      const float *ratio, const float *width, const float *level) {
  float samples[BLOCK];
  for (int n = 0; n < count; n++) samples[n] = (float)v->hz * bend[n];
  Osc_process(&v->osc, samples, count, samples, ratio, width);
  for (int n = 0; n < count; n++) {
    v->fade = v->key == NO_KEY ? fmax(0, v->fade - fadeStep) : fmin(1, v->fade + fadeStep);
    out[n] += (float)(v->fade * v->fade * (3 - 2 * v->fade)) * level[n] * samples[n];
  }
}

static void play(Synth *s, uint32_t from, uint32_t to) {
  const double share = 1 / (GLIDE_SECONDS * s->rate), fadeStep = 1 / (FADE_SECONDS * s->rate);
  const double toRatio = control(s, RATIO, 1, 16), toWidth = control(s, WIDTH, 0, 1);
  const double toLevel = control(s, LEVEL, 0, 1);
  // Before the first note there is nothing to click, and nothing to glide from.
  if (s->notes == 0) s->bend = s->wheel, s->ratio = toRatio, s->width = toWidth, s->level = toLevel;
  for (; from < to; from += BLOCK) {
    const int count = to - from < BLOCK ? (int)(to - from) : BLOCK;
    float *out = (float *)s->ports[OUT] + from;
    float bend[BLOCK], ratio[BLOCK], width[BLOCK], level[BLOCK];
    for (int n = 0; n < count; n++) {
      bend[n] = glide(&s->bend, s->wheel, share);
      ratio[n] = glide(&s->ratio, toRatio, share);
      width[n] = glide(&s->width, toWidth, share);
      level[n] = glide(&s->level, toLevel, share);
      out[n] = 0;
    }
    for (Voice *v = s->voices; v < s->voices + VOICES; v++) {
      if (v->key == NO_KEY && v->fade == 0) continue;
      Osc_setWave(&v->osc, (int)lround(control(s, WAVE, Osc_SAW, Osc_SINE)));
      playVoice(v, fadeStep, out, count, bend, ratio, width, level);
    }
  }
}

static void release(Synth *s, int key) {
  for (Voice *v = s->voices; v < s->voices + VOICES; v++) {
    if (v->key == key) v->key = NO_KEY;
  }
}

// Takes the oldest released voice, or else the oldest of all.
static void press(Synth *s, int key) {
  release(s, key);
  Voice *taken = s->voices;
  for (Voice *v = s->voices; v < s->voices + VOICES; v++) {
    const int released = v->key == NO_KEY;
    if (released == (taken->key == NO_KEY) ? v->order < taken->order : released) taken = v;
  }
  Osc_init(&taken->osc, s->rate, Osc_SAW);
  taken->key = key;
  taken->hz = 440 * exp2((key - 69) / 12.0);
  taken->fade = 0;
  taken->order = ++s->notes;
}

static void receive(Synth *s, const uint8_t *message) {
  const int type = lv2_midi_message_type(message), first = message[1], second = message[2];
  if (type == LV2_MIDI_MSG_NOTE_ON && second > 0) {
    press(s, first);
  } else if (type == LV2_MIDI_MSG_NOTE_ON || type == LV2_MIDI_MSG_NOTE_OFF) {
    release(s, first);
  } else if (type == LV2_MIDI_MSG_BENDER) {
    s->wheel = exp2((second * 128 + first - 8192) / 8192.0 * BEND_SEMITONES / 12);
  } else if (type == LV2_MIDI_MSG_CONTROLLER &&
             (first == LV2_MIDI_CTL_ALL_NOTES_OFF || first == LV2_MIDI_CTL_ALL_SOUNDS_OFF)) {
    for (int v = 0; v < VOICES; v++) s->voices[v].key = NO_KEY;
  }
}

static void run(LV2_Handle handle, uint32_t count) {
  Synth *s = (Synth *)handle;
  uint32_t done = 0;
  LV2_ATOM_SEQUENCE_FOREACH((const LV2_Atom_Sequence *)s->ports[MIDI], event) {
    if (event->body.type != s->midiEvent || event->body.size < 3) continue;
    const uint32_t time = (uint32_t)fmin(count, fmax(done, (double)event->time.frames));
    play(s, done, time);
    done = time;
    receive(s, (const uint8_t *)(event + 1));
  }
  play(s, done, count);
}

static LV2_Handle instantiate(const LV2_Descriptor *descriptor, double rate, const char *bundle,
                              const LV2_Feature *const *features) {
  (void)descriptor, (void)bundle;
  const LV2_URID_Map *map = (const LV2_URID_Map *)lv2_features_data(features, LV2_URID__map);
  Synth *s = (Synth *)calloc(1, sizeof *s);
  // A rate with no table is refused here, where the host can say so.
  if (!s || !map || Osc_init(&s->voices[0].osc, rate, Osc_SAW) != 0) {
    free(s);
    return NULL;
  }
  s->midiEvent = map->map(map->handle, LV2_MIDI__MidiEvent);
  s->rate = rate;
  return s;
}

static void connectPort(LV2_Handle handle, uint32_t port, void *data) {
  if (port < PORTS) ((Synth *)handle)->ports[port] = data;
}

static void activate(LV2_Handle handle) {
  Synth *s = (Synth *)handle;
  s->notes = 0;
  s->wheel = 1;
  memset(s->voices, 0, sizeof s->voices);
  for (int v = 0; v < VOICES; v++) s->voices[v].key = NO_KEY;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor *lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor descriptor = {
      "urn:bleplab:sync", instantiate, connectPort, activate, run, NULL, free, NULL};
  return index == 0 ? &descriptor : NULL;
}
