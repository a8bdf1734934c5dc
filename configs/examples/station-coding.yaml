# A station on a single automatic-block line, with a main track (IG) and a loop (3G).
#
#                        S3 ┌────── 3G ──────┐ X3
#   S1LQ   XJG  X  IAG  1DG ┴─ SI   IG   XI ─┴ 2DG  IBG  S  SJG   X1LQ      down →
format: 1
system: station-coding
title: {en: Station coding at a passing loop, zh: 会让站电码化}
stations: [A]
coverage: station-tracks        # or train-routes, to code the diverging routes too
block: automatic

tracks:
  - {name: XJG, role: approach, length: 800}
  - {name: IAG, length: 60}
  - {name: 1DG, length: 120}
  - {name: IG, role: platform, length: 850}
  - {name: 3G, role: platform, length: 850}
  - {name: 2DG, length: 120}
  - {name: IBG, length: 60}
  - {name: SJG, role: approach, length: 800}

signals:
  - {name: X, rear: XJG}                        # home signals
  - {name: S, rear: SJG, direction: up}
  - {name: XI, rear: IG}                        # exit signals
  - {name: X3, rear: 3G}
  - {name: SI, rear: IG, direction: up}
  - {name: S3, rear: 3G, direction: up}
  - {name: X1LQ}                                # the first block signals beyond the station
  - {name: S1LQ, direction: up}

routes:
  - {name: X_IG, from: X, to: XI, sections: [IAG, 1DG, IG], straight: true}
  - {name: X_3G, from: X, to: X3, sections: [IAG, 1DG, 3G]}
  - {name: XI_out, from: XI, to: X1LQ, sections: [2DG, IBG], straight: true}
  - {name: X3_out, from: X3, to: X1LQ, sections: [2DG, IBG]}
  - {name: S_IG, from: S, to: SI, sections: [IBG, 2DG, IG], straight: true}
  - {name: S_3G, from: S, to: S3, sections: [IBG, 2DG, 3G]}
  - {name: SI_out, from: SI, to: S1LQ, sections: [1DG, IAG], straight: true}
  - {name: S3_out, from: S3, to: S1LQ, sections: [1DG, IAG]}
