/* A small LV2 effect for the host's tests. Like an amplifier model, it passes sound unchanged until
   its worker has loaded a file, which holds the level at which it clips. */
#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/log/log.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define OURS "urn:bleplab:amplifier"
#define ID(uri) amp->map->map(amp->map->handle, uri)

enum { IN, OUT, CONTROL, TABLE, PORTS };
typedef struct {
  void *ports[PORTS];
  LV2_URID_Map *map;
  LV2_Log_Log *log;
  LV2_Worker_Schedule *worker;
  float limit, gain;
  _Atomic float later;
  pthread_t thread;
} Amp;

static LV2_Handle instantiate(const LV2_Descriptor *d, double rate, const char *bundle, const LV2_Feature *const *features) {
  Amp amp = {.map = lv2_features_data(features, LV2_URID__map), .log = lv2_features_data(features, LV2_LOG__log),
             .worker = lv2_features_data(features, LV2_WORKER__schedule), .limit = 1, .gain = 1, .later = 1};
  for (; *features; features++)
    if (!strcmp((*features)->URI, LV2_CORE__isLive)) return NULL;
  return rate > 96000 ? NULL : memcpy(malloc(sizeof amp), &amp, sizeof amp);
}
static void connect_port(LV2_Handle amp, uint32_t port, void *data) { ((Amp *)amp)->ports[port] = data; }
static void cleanup(LV2_Handle handle) {
  Amp *amp = handle;
  if (amp->thread) pthread_join(amp->thread, NULL);
  free(amp);
}

/* Stands for a table that takes a tenth of a second of processor time to build. */
static void *build(void *amp) {
  for (clock_t start = clock(); clock() - start < CLOCKS_PER_SEC / 10;) {}
  ((Amp *)amp)->later = 0.5f;
  return NULL;
}

static void run(LV2_Handle handle, uint32_t frames) {
  Amp *amp = handle;
  LV2_ATOM_SEQUENCE_FOREACH((LV2_Atom_Sequence *)amp->ports[CONTROL], event) {
    const LV2_Atom_Object *object = (const LV2_Atom_Object *)&event->body;
    const LV2_Atom *key = NULL, *value = NULL;
    if (object->atom.type != ID(LV2_ATOM__Object) || object->body.otype != ID(LV2_PATCH__Set)) continue;
    lv2_atom_object_get(object, ID(LV2_PATCH__property), &key, ID(LV2_PATCH__value), &value, 0);
    LV2_URID property = ((const LV2_Atom_URID *)key)->body;
    if (property == ID(OURS "#model") && value->type == ID(LV2_ATOM__Path))
      amp->worker->schedule_work(amp->worker->handle, value->size, value + 1);
    if (property == ID(OURS "#gain") && value->type == ID(LV2_ATOM__Float))
      amp->gain = ((const LV2_Atom_Float *)value)->body;
  }
  if (*(float *)amp->ports[TABLE] > 0.49f && !amp->thread) pthread_create(&amp->thread, NULL, build, amp);
  float *in = amp->ports[IN], *out = amp->ports[OUT];
  for (uint32_t i = 0; i < frames; i++) out[i] = amp->later * amp->gain * fmaxf(-amp->limit, fminf(amp->limit, in[i]));
}

/* It says nothing of a file whose name ends in "quiet". */
static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond, LV2_Worker_Respond_Handle to, uint32_t size, const void *path) {
  Amp *amp = handle;
  FILE *file = fopen(path, "r");
  float limit;
  amp->log->printf(amp->log->handle, ID(LV2_LOG__Note), "loading\n");
  if (file && fscanf(file, "%f", &limit) == 1) respond(to, sizeof limit, &limit);
  else if (!strstr(path, "quiet"))
    amp->log->printf(amp->log->handle, ID(LV2_LOG__Error), "no model %d %d %d %.1f in %s\n", 1, 2, 3, 4.5, strrchr(path, '/') + 1);
  if (file) fclose(file);
  return LV2_WORKER_SUCCESS;
}
static LV2_Worker_Status response(LV2_Handle amp, uint32_t size, const void *limit) {
  ((Amp *)amp)->limit = *(const float *)limit;
  return LV2_WORKER_SUCCESS;
}

static void complain(Amp *amp, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  amp->log->vprintf(amp->log->handle, ID(LV2_LOG__Error), format, arguments);
  va_end(arguments);
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve, LV2_State_Handle state, uint32_t flags, const LV2_Feature *const *features) {
  Amp *amp = handle;
  size_t size;
  uint32_t type;
  const char *stored = retrieve(state, ID(OURS "#model"), &size, &type, &flags);
  LV2_State_Map_Path *paths = lv2_features_data(features, LV2_STATE__mapPath);
  LV2_State_Free_Path *bin = lv2_features_data(features, LV2_STATE__freePath);
  if (!stored) return complain(amp, "%s has %.1f models", "the state", 0.0), LV2_STATE_ERR_NO_PROPERTY;
  char *path = paths->absolute_path(paths->handle, stored);
  amp->worker->schedule_work(amp->worker->handle, strlen(path) + 1, path);
  bin->free_path(bin->handle, path);
  return LV2_STATE_SUCCESS;
}

static const void *extension(const char *uri) {
  static const LV2_Worker_Interface worker = {work, response, NULL};
  static const LV2_State_Interface state = {NULL, restore};
  return !strcmp(uri, LV2_WORKER__interface) ? (const void *)&worker : !strcmp(uri, LV2_STATE__interface) ? &state : NULL;
}
const LV2_Descriptor *lv2_descriptor(uint32_t index) {
  static const LV2_Descriptor descriptor = {OURS, instantiate, connect_port, NULL, run, NULL, cleanup, extension};
  return index ? NULL : &descriptor;
}
