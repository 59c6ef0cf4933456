// One definition for each recording: render.sh picks it with -pn.
import("stdfaust.lib");

// 655 cycles in 65536 samples: a pitch for which figures have been published.
pitch = 655 / 65536 * ma.SR;

naive = os.lf_saw(pitch) / 2;
dpw2 = os.saw2dpw(pitch) / 2;
polyblep = os.polyblep_saw(pitch) / 2;

// Hard sync as it is often first written: the slave resets on the sample after the master wraps.
sync = os.lf_sawpos_reset(2.37 * 1237, master < master') - 0.5
with {
  master = os.lf_sawpos(1237);
};
