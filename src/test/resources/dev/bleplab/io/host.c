// Hosts the example plug-in for tests, and prints each sample. Arguments: the rate, the block's
// length, the samples to play, the sync ratio, then MIDI messages as time,status,first,second.
#include <stdio.h>

#include "sync.c"

static LV2_URID mapUri(LV2_URID_Map_Handle handle, const char *uri) {
  (void)handle;
  return strcmp(uri, LV2_MIDI__MidiEvent) == 0 ? 7 : 1;
}

int main(int argc, char **argv) {
  LV2_URID_Map map = {NULL, mapUri};
  const LV2_Feature feature = {LV2_URID__map, &map}, *features[] = {&feature, NULL};
  const LV2_Descriptor *plugin = lv2_descriptor(0);
  LV2_Handle synth = plugin->instantiate(plugin, atof(argv[1]), "", features);
  if (!synth) return puts("refused") < 0;

  const int block = atoi(argv[2]), length = atoi(argv[3]);
  float controls[] = {0, (float)atof(argv[4]), 0.5f, 1}, *out = malloc(block * sizeof *out);
  LV2_Atom_Sequence *events = malloc(4096);
  plugin->connect_port(synth, MIDI, events);
  plugin->connect_port(synth, OUT, out);
  for (int port = WAVE; port < PORTS; port++) {
    plugin->connect_port(synth, port, &controls[port - WAVE]);
  }
  plugin->activate(synth);
  for (int from = 0; from < length; from += block) {
    lv2_atom_sequence_clear(events);
    for (int i = 5; i < argc; i++) {
      struct {
        LV2_Atom_Event head;
        uint8_t bytes[3];
      } event = {{{0}, {3, 7}}, {0}};
      int time;
      sscanf(argv[i], "%d,%hhu,%hhu,%hhu", &time, event.bytes, event.bytes + 1, event.bytes + 2);
      event.head.time.frames = time - from;
      if (time < from || time >= from + block) continue;
      lv2_atom_sequence_append_event(events, 4000, &event.head);
    }
    plugin->run(synth, block);
    for (int n = 0; n < block && from + n < length; n++) printf("%.9g\n", out[n]);
  }
  plugin->cleanup(synth);
  free(out), free(events);
  return 0;
}
