# The low frequency (低频) that carries each code. The most common codes are listed first.
format: 1
title: {en: Code frequency, zh: 低频频率}
import: railway

inputs:
  sent: {type: code, doc: The code that the track carries.}

rungs:
  code_hz:
    doc: In hertz, and zero with no code.
    type: 0.0..30.0
    by: sent
    table:
      L: 11.4
      HU: 26.8
      U: 16.9
      LU: 13.6
      L5: 21.3
      L4: 23.5
      L3: 10.3
      L2: 12.5
      JC: 27.9
      UU: 18.0
      U2: 14.7
      UUS: 19.1
      U2S: 20.2
      HB: 24.6
      LU2: 15.8
      H: 29.0
      otherwise: 0
    kind: code
    en: Frequency
    zh: 低频
