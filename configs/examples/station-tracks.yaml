# Three station tracks with axle counters (站内计轴轨道区段), one in each form of TB/T 3189 3.6.
format: 1
title: {en: Station tracks with axle counters, zh: 站内计轴轨道区段}

parameters:
  modulus: {type: 4..65536, default: 65536, doc: A head's totals wrap to zero here., zh: 计数模值}
  max_step: {type: 1..32767, default: 512, doc: More axles than this in one scan is a jump., zh: 单周期最大轴数}

rungs:
  1G:                               # no track circuit
    use: axle-track
    with: {form: alone, modulus: modulus, max_step: max_step}
  3G:                               # rusty rails: the track circuit may miss a train
    use: axle-track
    with: {form: series, modulus: modulus, max_step: max_step}
  5G:                               # wet ballast: the track circuit may drop with no train
    use: axle-track
    with: {form: parallel, modulus: modulus, max_step: max_step}

invariants:
  in series, either detector can hold the track occupied:
    when: 3G.clear
    holds: 3G.circuit_clear and (3G.counter.clear or 3G.out_of_use)
    zh: 串接时任一检查装置均可使区段保持占用
    clause: TB/T 3189 3.6
  in parallel, one of the two must show the track clear:
    when: 5G.clear
    holds: 5G.circuit_clear or 5G.counter.clear
    zh: 并接时须至少一种检查装置表示空闲
    clause: TB/T 3189 3.6

reachable:
  the counter finds a train that the track circuit misses:
    when: 3G.circuit_clear and 3G.axles > 0 and not 3G.clear
    zh: 计轴能检查到轨道电路漏检的列车
  the counter bridges a dropped track circuit:
    when: 5G.clear and not 5G.circuit_clear
    zh: 轨道电路落下时计轴能使区段保持空闲

narrow: {modulus: 16, max_step: 1}
