/* Runs a Faust program for one second at 44.1 kHz, and writes its samples as raw doubles. */
#define FAUSTFLOAT double
#include <faust/gui/CInterface.h>
#include <stdio.h>

#include "program.c"

enum { RATE = 44100 };

int main(void) {
  static double samples[RATE];
  double *outputs[] = {samples};
  mydsp *program = newmydsp();
  initmydsp(program, RATE);
  /* The first second is dropped: DPW starts with a click. */
  computemydsp(program, RATE, NULL, outputs);
  computemydsp(program, RATE, NULL, outputs);
  deletemydsp(program);
  return fwrite(samples, sizeof samples, 1, stdout) == 1 ? 0 : 1;
}
