# A station on an automatic line. Up trains arrive only on the main track, and may leave from both.
format: 1
system: station-coding
stations: [C]
tracks:
  - {name: 4G, role: platform}
  - {name: XJG, role: approach}
  - 1DG
  - 3DG
  - {name: IIG, role: platform}
  - 2DG
  - {name: SJG, role: approach}
signals:
  - {name: X, rear: XJG}
  - {name: S, rear: SJG, direction: up}
  - {name: XII, rear: IIG}
  - {name: X4, rear: 4G}
  - {name: SII, rear: IIG, direction: up}
  - {name: S4, rear: 4G, direction: up}
  - "1021"
  - {name: "1008", direction: up}
routes:
  - {name: X_IIG, from: X, to: XII, sections: [1DG, 3DG, IIG], straight: true}
  - {name: X_4G, from: X, to: X4, sections: [1DG, 4G]}
  - {name: XII_out, from: XII, to: "1021", sections: [2DG], straight: true}
  - {name: X4_out, from: X4, to: "1021", sections: [2DG]}
  - {name: S_IIG, from: S, to: SII, sections: [2DG, IIG], straight: true}
  - {name: SII_out, from: SII, to: "1008", sections: [3DG, 1DG], straight: true}
  - {name: S4_out, from: S4, to: "1008", sections: [1DG]}
