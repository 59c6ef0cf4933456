/* A small CLAP instrument for the host's tests: a naive saw or a sine, which can be told to
   misbehave. It declares the few structs of CLAP 1 that it needs, so it builds with no headers. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef DIALECTS
#define DIALECTS 1 /* 1 is CLAP's own note events, 2 is MIDI, and 4 is MPE. */
#endif

typedef struct { uint32_t size, time; uint16_t space, type; uint32_t flags; } Header;
typedef struct { Header h; int32_t id; int16_t port, channel, key; double velocity; } Note;
typedef struct { Header h; int32_t kind, id; int16_t port, channel, key; double value; } Expression;
typedef struct { Header h; uint32_t id; void *cookie; int32_t note; int16_t port, channel, key; double value; } Change;
typedef struct { Header h; uint16_t port; uint8_t data[3]; } Midi;
typedef struct Events { void *context; uint32_t (*size)(const struct Events *); const Header *(*get)(const struct Events *, uint32_t); } Events;
typedef struct { float **data; double **wide; uint32_t channels, latency; uint64_t constant; } Buffer;
typedef struct { int64_t time; uint32_t frames; void *transport; Buffer *in, *out; uint32_t ins, outs; Events *events; void *replies; } Process;
typedef struct { uint32_t id; char name[256]; uint32_t flags, channels; const char *type; uint32_t pair; } AudioPort;
typedef struct { uint32_t id, dialects, preferred; char name[256]; } NotePort;
typedef struct { uint32_t id, flags; void *cookie; char name[256], module[1024]; double least, most, usual; } Info;
typedef struct Stream { void *context; int64_t (*read)(const struct Stream *, void *, uint64_t); } Stream;
typedef void (*Any)(void);
typedef struct Host { uint32_t version[3]; void *data; const char *text[4]; const Any *(*extension)(const struct Host *, const char *); void (*restart)(const struct Host *); } Host;

enum { WAVE, FAULTS, TWO_CHANNELS, ON_ACTIVATION, ON_RESTART, PARAMETERS };
static const char *const names[] = {"Wave", "Faults", "Saw on the right", "Sine on activation", "Sine on restart"};
static const char *const features[] = {"instrument", NULL};
static const struct { uint32_t version[3]; const char *text[8]; const char *const *features; } descriptor = {
    {1, 2, 0}, {"dev.bleplab.test", "Test Saw", "", "", "", "", "1.0", ""}, features};

typedef struct {
  const void *descriptor; void *data; Any calls[10];
  double rate, phase, semitones, level, values[PARAMETERS];
  int key;
  bool sine;
  const Host *host;
} Synth;

static bool yes(void) { return true; }
static void nothing(void) {}
static bool activate(Synth *s, double rate) {
  s->host->extension(s->host, "clap.latency")[0]();
  s->rate = rate;
  s->sine = s->values[ON_ACTIVATION] || s->values[ON_RESTART];
  return rate <= 96000;
}

static void hear(Synth *s, const Header *event) {
  const uint8_t *midi = ((const Midi *)event)->data;
  if (event->type == 0 && DIALECTS == 1 && event->size == sizeof(Note)) {
    s->key = ((const Note *)event)->key;
    s->level = ((const Note *)event)->velocity;
  } else if (event->type == 4 && event->size == sizeof(Expression) && ((const Expression *)event)->kind == 2) {
    s->semitones = ((const Expression *)event)->value;
  } else if (event->type == 5 && event->size == sizeof(Change)) {
    *(double *)((const Change *)event)->cookie = ((const Change *)event)->value;
  } else if (event->type == 10 && DIALECTS > 1 && midi[0] == 0x90) {
    s->key = midi[1];
    s->level = midi[2] / 127.0;
  } else if (event->type == 10 && DIALECTS > 1 && midi[0] == 0xe0) {
    s->semitones = (midi[1] + 128 * midi[2] - 8192) / 4096.0;
  }
}

static void hear_all(Synth *s, const Events *events) {
  for (uint32_t i = 0; i < events->size(events); i++) hear(s, events->get(events, i));
}

/* "Sine on restart" counts only in a block, so nothing but a restart can bring it in. */
static void flush(Synth *s, const Events *events) {
  hear_all(s, events);
  s->values[ON_RESTART] = 0;
}

static int32_t process(Synth *s, const Process *p) {
  volatile char stack[6 << 20];
  for (size_t i = sizeof stack; i > 0; i -= 4096) stack[i - 1] = 0;
  hear_all(s, p->events);
  if (s->values[ON_RESTART] && !s->sine) s->host->restart(s->host);
  int fault = s->values[FAULTS] ? s->key : 0;
  if (fault == 81) *(volatile int *)s->data = 1;
  if (fault == 82) sleep(600);
  if (fault == 83) abort();
  for (uint32_t i = 0; i < p->frames; i++) {
    double saw = s->phase - 0.5, left = s->values[WAVE] || s->sine ? 0.5 * sin(2 * M_PI * s->phase) : saw;
    p->out->data[0][i] = fault == 84 ? NAN : fault == 85 ? 0 : s->level * left;
    p->out->data[1][i] = s->values[TWO_CHANNELS] ? s->level * saw : p->out->data[0][i];
    s->phase = fmod(s->phase + 440 * pow(2, (s->key + s->semitones - 69) / 12) / s->rate, 1);
  }
  puts("A plug-in may print anything.");
  return 1;
}

static uint32_t outputs(Synth *s, bool input) { return !input; }
static uint32_t inputs(Synth *s, bool input) { return input; }
static bool audio_port(Synth *s, uint32_t i, bool input, AudioPort *port) { port->channels = 2; return true; }
static bool note_port(Synth *s, uint32_t i, bool input, NotePort *port) { port->dialects = DIALECTS; return true; }
static uint32_t count(void) { return PARAMETERS; }
static bool info(Synth *s, uint32_t i, Info *out) {
  *out = (Info){.id = 100 + i, .flags = 1, .cookie = &s->values[i], .most = 1};
  strcpy(out->name, names[i]);
  return true;
}
static bool text(Synth *s, uint32_t id, double value, char *out, uint32_t room) {
  snprintf(out, room, "%s", value ? "Sine" : "Saw");
  return id == 100 + WAVE;
}
static bool load(Synth *s, const Stream *in) {
  char word[5] = {0};
  s->values[WAVE] = 1;
  return in->read(in, word, 4) == 4 && !strcmp(word, "sine");
}
static bool preset(Synth *s, uint32_t kind, const char *file) {
  s->values[WAVE] = 1;
  return kind == 0 && strstr(file, ".preset");
}

static const void *extension(Synth *s, const char *id) {
  static const Any audio[] = {(Any)outputs, (Any)audio_port}, notes[] = {(Any)inputs, (Any)note_port};
  static const Any params[] = {(Any)count, (Any)info, NULL, (Any)text, NULL, (Any)flush};
  static const Any state[] = {NULL, (Any)load}, presets[] = {(Any)preset};
  return !strcmp(id, "clap.audio-ports") ? audio : !strcmp(id, "clap.note-ports") ? notes
       : !strcmp(id, "clap.params") ? params : !strcmp(id, "clap.state") ? state
       : !strcmp(id, "clap.preset-load.draft/2") ? presets : NULL;
}

static uint32_t one(void) { return 1; }
static const void *describe(void) { return &descriptor; }
static const void *create(const void *factory, const Host *host) {
  Synth *s = malloc(sizeof *s);
  *s = (Synth){&descriptor, NULL, {(Any)yes, (Any)free, (Any)activate, nothing, (Any)yes, nothing, nothing,
                                   (Any)process, (Any)extension, nothing}, .host = host};
  return s;
}
static const void *factory(void) {
  static const Any calls[] = {(Any)one, (Any)describe, (Any)create};
  return calls;
}
const struct { uint32_t version[3]; Any init, deinit, factory; } clap_entry = {{1, 2, 0}, (Any)yes, nothing, (Any)factory};
