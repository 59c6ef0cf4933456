<CsoundSynthesizer>
; Three vco2 saws with envelopes and gaps, as a DAW would bounce them.
<CsInstruments>
sr = 44100
ksmps = 1
nchnls = 1
0dbfs = 1

instr 1
  out vco2(0.5, cpsmidinn(p4)) * linen:a(1, 0.02, p3, 0.1)
endin
</CsInstruments>
<CsScore>
i 1 0.2 0.8 57
i 1 1.2 0.8 76
i 1 2.2 0.8 95
e 3.2
</CsScore>
</CsoundSynthesizer>
