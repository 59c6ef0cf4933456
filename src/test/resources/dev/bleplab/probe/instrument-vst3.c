/* A small VST3 instrument for the host's tests: a naive saw or a sine, which can be told to
   misbehave. Its processor and controller are separate objects, as in most plug-ins. It declares
   what it needs of VST3 itself, so it builds with no headers.

   With -DWHEEL it maps the pitch wheel, and ignores a note's tuning.
   With -DON_LOAD=statement it does that as it is loaded. */
#include <math.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <unistd.h>

#ifndef ON_LOAD
#define ON_LOAD
#endif

typedef void (*Any)(void);
typedef struct Object { const Any *table; struct Synth *synth; } Object;
#define CALL(type, object, slot, ...) \
  ((type (*)())(object)->table[slot])(object __VA_OPT__(,) __VA_ARGS__)
#define TABLE(...) (Any)query, (Any)hold, (Any)release, __VA_ARGS__

typedef struct { char id[16]; int32_t count; char category[32], name[64]; uint32_t flags; char kinds[128], vendor[64], version[64], sdk[64]; } ClassInfo;
typedef struct { int32_t media, direction, channels; char16_t name[128]; int32_t type; uint32_t flags; } BusInfo;
typedef struct { uint32_t id; char16_t title[128], brief[128], units[128]; int32_t steps; double usual; int32_t unit, flags; } ParameterInfo;
typedef struct { int32_t mode, size, frames; double rate; } Setup;
typedef struct { int32_t channels; uint64_t silent; float **data; } Bus;
typedef struct { int32_t mode, size, frames, ins, outs; Bus *in, *out; Object *changes, *replies, *events, *sent; void *context; } Process;
typedef struct { int32_t bus, offset; double beat; uint16_t flags, type; union { struct { int16_t channel, key; float tuning, velocity; } note; void *widest[3]; }; } Event;

enum { WAVE, GAIN, FAULTS, ON_ACTIVATION, BEND, PARAMETERS, FIRST_ID = 100 };
static const char16_t *const titles[] = {u"Wave", u"Gain", u"Faults", u"Sine on activation", u"Wheel"};
static const char PROCESSOR[] = "test processor  ", CONTROLLER[] = "test controller ";
static const char MESSAGE[] = "\x93\x6F\x03\x3B\xC6\xC0\x47\xDB\xBB\x08\x82\xF8\x13\xC1\xE6\x13";

typedef struct Synth {
  Object main, processor, point, mapping, *host;
  int uses, key;
  bool isController, greeted, sine, buses[2];
  double rate, phase, cents, level, values[PARAMETERS];
} Synth;

static int32_t ok(void) { return 0; }
static int32_t no(void) { return 1; }
static uint32_t hold(Object *o) { return o->synth ? ++o->synth->uses : 1; }
static uint32_t release(Object *o) {
  if (o->synth && --o->synth->uses == 0) free(o->synth);
  return 1;
}

/* The first four bytes of an id are enough to tell these interfaces apart. */
static int32_t query(Object *o, const char *id, Object **out) {
  Synth *s = o->synth;
  *out = NULL;
  if (!s) *out = memcmp(id, "\x00\x07\xB6\x50", 4) ? NULL : o;
  else if (!memcmp(id, "\x70\xA4\x15\x6F", 4)) *out = &s->point;
  else if (!memcmp(id, "\x42\x04\x3F\x99", 4) && !s->isController) *out = &s->processor;
#ifdef WHEEL
  else if (!memcmp(id, "\xDF\x0F\xF9\xF7", 4) && s->isController) *out = &s->mapping;
#endif
  return *out ? (hold(*out), 0) : -1;
}

static int32_t initialize(Object *o, Object *host) { o->synth->host = host; return 0; }

/* The controller greets the processor, which is silent unless all of the greeting arrives. */
static int32_t connect_to(Object *o, Object *other) {
  Object *message;
  if (!o->synth->isController || CALL(int32_t, o->synth->host, 4, MESSAGE, MESSAGE, &message)) return 0;
  Object *list = CALL(Object *, message, 5);
  CALL(void, message, 4, "hello");
  CALL(int32_t, list, 3, "integer", (int64_t)1 << 40);
  CALL(int32_t, list, 5, "float", 0.25);
  CALL(int32_t, list, 7, "text", u"é!");
  CALL(int32_t, list, 9, "bytes", "abc", 3);
  CALL(int32_t, other, 5, message);
  CALL(uint32_t, message, 2);
  return 0;
}
static int32_t notify(Object *o, Object *message) {
  Object *list = CALL(Object *, message, 5);
  int64_t integer;
  double number;
  char16_t text[8];
  const char *bytes;
  uint32_t size;
  o->synth->greeted = !strcmp(CALL(const char *, message, 3), "hello") &&
      !CALL(int32_t, list, 4, "integer", &integer) && integer == (int64_t)1 << 40 &&
      !CALL(int32_t, list, 6, "float", &number) && number == 0.25 &&
      !CALL(int32_t, list, 8, "text", text, sizeof text) && !memcmp(text, u"é!", 6) &&
      !CALL(int32_t, list, 10, "bytes", &bytes, &size) && size == 3 && !memcmp(bytes, "abc", 3) &&
      CALL(int32_t, list, 4, "absent", &integer);
  return 0;
}

/* It has a stereo output, which is media 0 and direction 1, and a note input, which is 1 and 0. */
static int32_t controller_id(Object *o, char *id) { memcpy(id, CONTROLLER, 16); return 0; }
static int32_t bus_count(Object *o, int32_t media, int32_t direction) { return media != direction; }
static int32_t bus_info(Object *o, int32_t media, int32_t direction, int32_t i, BusInfo *bus) { bus->channels = 2; return 0; }
static int32_t activate_bus(Object *o, int32_t media, int32_t direction, int32_t i, uint8_t on) { o->synth->buses[media] = on; return 0; }
static int32_t set_active(Object *o) { o->synth->sine = o->synth->values[ON_ACTIVATION]; return 0; }
static int32_t setup(Object *o, const Setup *setup) { o->synth->rate = setup->rate; return setup->rate > 96000; }

/* Its state is any bytes and then "sine". */
static int32_t set_state(Object *o, Object *stream) {
  char word[8] = {0};
  int32_t count;
  int64_t end;
  CALL(int32_t, stream, 5, (int64_t)-4, 2, NULL);
  CALL(int32_t, stream, 3, word, 7, &count);
  CALL(int32_t, stream, 6, &end);
  o->synth->values[WAVE] = 1;
  return count != 4 || end < 4 || strcmp(word, "sine");
}

static void hear(Synth *s, const Process *p) {
  for (int32_t i = 0, offset; i < CALL(int32_t, p->changes, 3); i++) {
    Object *queue = CALL(Object *, p->changes, 4, i);
    double *value = &s->values[CALL(uint32_t, queue, 3) - FIRST_ID];
    CALL(int32_t, queue, 5, CALL(int32_t, queue, 4) - 1, &offset, value);
  }
  Event event;
  for (int32_t i = 0; s->buses[1] && i < CALL(int32_t, p->events, 3); i++) {
    if (CALL(int32_t, p->events, 4, i, &event) || event.type != 0) continue;
    s->key = event.note.key;
    s->level = event.note.velocity;
    s->cents = event.note.tuning;
  }
#ifdef WHEEL
  s->cents = 400 * s->values[BEND] - 200;
#endif
}

static int32_t process(Object *o, const Process *p) {
  Synth *s = o->synth;
  hear(s, p);
  int fault = s->values[FAULTS] ? s->key : 0;
  if (fault == 81) raise(SIGSEGV);
  if (fault == 82) sleep(600);
  if (fault == 83) return 4;
  double gain = s->greeted * s->buses[0] * s->level * pow(10, 2 * s->values[GAIN] - 2);
  for (int32_t i = 0; i < p->frames; i++) {
    double wave = s->values[WAVE] || s->sine ? sin(2 * M_PI * s->phase) : 2 * s->phase - 1;
    p->out->data[0][i] = p->out->data[1][i] = gain * wave;
    s->phase = fmod(s->phase + 440 * pow(2, (s->key + s->cents / 100 - 69) / 12) / s->rate, 1);
  }
  return 0;
}

/* Gain runs from -40 to 0 dB. The wheel cannot be automated, and only stands in for MIDI. */
static int32_t parameter_count(void) { return PARAMETERS; }
static int32_t parameter_info(Object *o, int32_t i, ParameterInfo *info) {
  *info = (ParameterInfo){FIRST_ID + i, .steps = i != GAIN && i != BEND, .usual = i == GAIN, .flags = i != BEND};
  for (int n = 0; titles[i][n]; n++) info->title[n] = titles[i][n];
  return 0;
}
static int32_t to_text(Object *o, uint32_t id, double value, char16_t *text) {
  memcpy(text, value ? u"Sine" : u"Saw\0", 10);
  return id != FIRST_ID + WAVE;
}
static double to_plain(Object *o, uint32_t id, double value) { return id == FIRST_ID + GAIN ? 40 * value - 40 : value; }
static double from_plain(Object *o, uint32_t id, double value) { return id == FIRST_ID + GAIN ? value / 40 + 1 : value; }
static int32_t assignment(Object *o, int32_t bus, int16_t channel, int16_t number, uint32_t *id) {
  *id = FIRST_ID + BEND;
  return number != 129;
}

static int32_t class_count(void) { return 2; }
static int32_t class_info(Object *o, int32_t i, ClassInfo *info) {
  *info = (ClassInfo){.name = "Test Saw", .kinds = "Instrument|Synth", .version = "1.0"};
  memcpy(info->id, i ? PROCESSOR : CONTROLLER, 16);
  strcpy(info->category, i ? "Audio Module Class" : "Component Controller Class");
  return 0;
}
static int32_t create(Object *o, const char *id, const char *interface, Object **out) {
  static const Any component[] = {TABLE((Any)initialize, (Any)ok, (Any)controller_id, (Any)ok, (Any)bus_count,
      (Any)bus_info, (Any)no, (Any)activate_bus, (Any)set_active, (Any)set_state, (Any)no)};
  static const Any controller[] = {TABLE((Any)initialize, (Any)ok, (Any)ok, (Any)ok, (Any)no, (Any)parameter_count,
      (Any)parameter_info, (Any)to_text, (Any)no, (Any)to_plain, (Any)from_plain, NULL, (Any)ok, (Any)ok)};
  static const Any processor[] = {TABLE((Any)ok, (Any)ok, (Any)ok, (Any)ok, (Any)setup, (Any)ok, (Any)process)};
  static const Any point[] = {TABLE((Any)connect_to, (Any)ok, (Any)notify)}, mapping[] = {TABLE((Any)assignment)};
  Synth *s = malloc(sizeof *s);
  bool second = !memcmp(id, CONTROLLER, 16);
  *s = (Synth){{second ? controller : component, s}, {processor, s}, {point, s}, {mapping, s},
               .uses = 1, .isController = second, .values = {[GAIN] = 1, [BEND] = 0.5}};
  *out = &s->main;
  return 0;
}

static bool entered;
bool ModuleEntry(void *library) {
  ON_LOAD;
  return entered = library;
}
bool ModuleExit(void) { return true; }
Object *GetPluginFactory(void) {
  static const Any table[] = {TABLE((Any)no, (Any)class_count, (Any)no, (Any)create, (Any)class_info)};
  static Object factory = {table};
  return entered ? &factory : NULL;
}
