// bleplab-pulse: 1
// taps: 8
// latency: 4
// phases: 4
// interpolation: cubic
// dc: keep
// made from: kaiser:8,phases=4 at 48000 Hz
//
// Include this file and start from a zeroed BlepPulse. For each sample, call BlepPulse_edge for every
// edge since the last sample, then BlepPulse_next. BlepPulse_saw shows how.
#ifndef BlepPulse_INCLUDED
#define BlepPulse_INCLUDED

enum { BlepPulse_TAPS = 8, BlepPulse_LATENCY = 4, BlepPulse_PHASES = 4, BlepPulse_TERMS = 4 };

// By phase, then power, then tap.
static const double BlepPulse_TABLE[BlepPulse_PHASES * BlepPulse_TERMS * BlepPulse_TAPS] = {
    -5.082441574085575E-7, -0.018863720804451835, 0.029231675917198153, -0.08668159450662712,
    -0.5000074387037804, 0.08669394807998679, -0.029239159730651196, 0.018867473146365818,
    0.002701293967696365, -0.006367791739632781, 0.010361470239275234, -0.013435685899666545,
    0.2668163014146522, -0.013187133797799788, 0.010166491522266142, -0.006315761912251893,
    -8.604085575806789E-4, 0.003944675302522625, -0.011009734489307185, 0.029500063860840732,
    -5.602072568584322E-4, -0.028569467168590414, 0.010445610653060025, -0.003661719306045948,
    -5.520947785602058E-4, 0.0010191783511220229, -0.0016579726107650732, 0.005647266828642977,
    -0.009971797482391529, 0.007396508365129003, -0.003026454235371374, 0.0013746391139629489,
    0.0012864852838249425, -0.020264835410507206, 0.02692083214043295, -0.06496185848751099,
    -0.24373406333665554, 0.05234347668024027, -0.011659014882969224, 0.0102666891986761,
    -6.09830931309359E-4, 0.00437500513230658, -0.016158211810617943, 0.061788661200627586,
    0.23637080353137602, -0.048390784980492464, 0.022080948744929104, -0.009596402338108764,
    -0.0026524799466916414, 0.007215671194776581, -0.01633160925674583, 0.04705178326923307,
    -0.03129792497691358, -0.005655754182315294, 9.520540769934129E-4, 6.169783990672959E-4,
    -8.309179901321579E-5, -4.4481774874496964E-4, 0.0017334896218889767, 5.177607168493777E-4,
    -0.005733749702759729, 0.005536181131287496, -0.0022540563636327168, 7.720619776190254E-4,
    -0.002059327237253653, -0.00911993157532059, -0.0038331186487200078, 0.0443949344849529,
    -0.04439634669919898, 0.0038354993050418265, 0.009118976832169026, 0.0020589173931892723,
    -0.006046259607117129, 0.017222887808017857, -0.0430937499512606, 0.15657370446926985,
    0.15744550988964126, -0.04362096145844261, 0.01747189427562476, -0.006164066221732277,
    -0.0029331643319242696, 0.005810115013904552, -0.010952789211547199, 0.048499174085191825,
    -0.04860506541978013, 0.01113114039107884, -0.005881217948541595, 0.0029017553437312594,
    7.720619776189426E-4, -0.0022540563636325923, 0.005536181131287475, -0.00573374970275908,
    5.177607168487897E-4, 0.0017334896218890055, -4.448177487449952E-4, -8.309179901319646E-5,
    -0.010264631042030913, 0.011653511790696403, -0.05233385547872557, 0.2437231420283781,
    0.0649699497168099, -0.026925439056401126, 0.020267658890439962, -0.0012882823873980724,
    -0.009515283182455047, 0.02197835012227214, -0.048136543039593735, 0.2357804944537623,
    0.06250624230794377, -0.016631916571634448, 0.004579093918778582, -6.758074831456128E-4,
    -4.621980358427433E-4, -0.0013662479469460087, 0.006379942073203986, 0.030475599704029237,
    -0.04644186434676946, 0.015983652321602666, -0.007002210355888809, 0.0025166928932613074,
    0.0013746391139628728, -0.0030264542353713214, 0.0073965083651285285, -0.009971797482388977,
    0.005647266828642826, -0.0016579726107652612, 0.0010191783511220968, -5.520947785602143E-4,
};
// end of table

typedef struct BlepPulse {
  double pending[BlepPulse_TAPS + 1];
  int now;
  double phase;
#if defined(__cplusplus) && __cplusplus >= 201103L
  // These let C's `= {0}` and its longer form through without a warning, and keep the type trivial.
  BlepPulse() = default;
  constexpr BlepPulse(int) : pending(), now(), phase() {}
  constexpr BlepPulse(const double (&v)[1], int n, double p) : pending{v[0]}, now(n), phase(p) {}
#endif
} BlepPulse;

// Adds a jump of `size` that lies t samples before the coming sample, where 0 <= t < 1.
static inline void BlepPulse_edge(BlepPulse *p, double t, double size) {
  double position = t * 4;
  int phase = position < 4 ? (int) position : 4 - 1;
  const double *row = BlepPulse_TABLE + phase * BlepPulse_TERMS * BlepPulse_TAPS;
  for (int tap = 0; tap < BlepPulse_TAPS; tap++) {
    double value = 0;
    for (int power = BlepPulse_TERMS - 1; power >= 0; power--) {
      value = value * (position - phase) + row[power * BlepPulse_TAPS + tap];
    }
    p->pending[(p->now + tap) % (BlepPulse_TAPS + 1)] += size * value;
  }
}

// Takes the naive sample and returns the clean one from BlepPulse_LATENCY samples earlier.
static inline double BlepPulse_next(BlepPulse *p, double naive) {
  p->pending[(p->now + BlepPulse_LATENCY) % (BlepPulse_TAPS + 1)] += naive;
  double sample = p->pending[p->now];
  p->pending[p->now] = 0;
  p->now = (p->now + 1) % (BlepPulse_TAPS + 1);
  return sample;
}

// A saw from -1 to 1, where 0 < increment = pitch / rate < 1.
static inline double BlepPulse_saw(BlepPulse *p, double increment) {
  const double lag = 0.0; // Not zero only where the pulse's DC is taken out.
  if (p->phase >= 1) {
    p->phase -= 1;
    BlepPulse_edge(p, p->phase / increment, -2);
  }
  double naive = 2 * (p->phase + lag * increment) - 1;
  p->phase += increment;
  return BlepPulse_next(p, naive);
}

#endif
