/* A hard-synced saw with a bug that one test tone would miss, for `bleplab probe` to find.
   It prints samples as text: sync-saw HZ RATE SECONDS RATIO. Build with -DMENDED for no bug. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { REACH = 10, RING = 32 };
static double ring[RING];

/* Smooths a fall of this height, which came `ago` samples before sample n, with a Gaussian. */
static void smooth(long n, double ago, double height) {
  for (int i = -REACH; i < REACH; i++)
    ring[(n + i + RING) % RING] += (i < 0 ? -height : height) * erfc(fabs(i + ago) / 2.2) / 2;
}

int main(int count, char **words) {
  if (count != 5) return fputs("usage: sync-saw HZ RATE SECONDS RATIO\n", stderr), 2;
  double rate = atof(words[2]), master_step = atof(words[1]) / rate;
  double slave_step = master_step * atof(words[4]), master = 0, slave = 0;
  for (long n = 0; n < rate * atof(words[3]) + 2 * REACH; n++) {
    master += master_step;
    slave += slave_step;
    if (master >= 1) {
      double ago = --master / master_step, reached = slave - ago * slave_step;
      if (reached >= 1) { /* The slave wrapped in this same sample, just before the reset. */
#ifdef MENDED
        smooth(n, (slave - 1) / slave_step, 1);
#endif
        reached--;
      }
      smooth(n, ago, reached);
      slave = ago * slave_step;
    } else if (slave >= 1) {
      smooth(n, --slave / slave_step, 1);
    }
    ring[n % RING] += slave - 0.5;
    double *oldest = &ring[(n - REACH + RING) % RING];
    if (n >= 2 * REACH) printf("%.12f\n", *oldest);
    *oldest = 0;
  }
  return 0;
}
