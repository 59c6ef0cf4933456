<CsoundSynthesizer>
; One second of Csound's band-limited vco2. MODE 0 is a saw, and 2 a pulse of width 0.3.
<CsInstruments>
sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr 1
  out vco2(0.5, 1237, $MODE, 0.3)
endin
</CsInstruments>
<CsScore>
i 1 0 1
</CsScore>
</CsoundSynthesizer>
