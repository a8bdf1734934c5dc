# A junction on semi-automatic lines, with every route coded. The branch signal XF has no track in rear.
format: 1
system: station-coding
stations: [甲站, 乙站]
coverage: train-routes
block: semi-automatic
hold_time: 1500ms
entry_time: 45s
tracks:
  - {name: 4股道, role: platform}
  - {name: "0117", role: approach}
  - 1DG
  - 3DG
  - 5DG
  - {name: Ⅰ股道, role: platform}
  - 2DG
  - 4DG
  - {name: SJG, role: approach}
signals:
  - {name: X, rear: "0117"}
  - XF
  - {name: S, rear: SJG, direction: up}
  - {name: XⅠ, rear: Ⅰ股道}
  - {name: X4, rear: 4股道}
  - {name: SⅠ, rear: Ⅰ股道, direction: up}
  - {name: S4, rear: 4股道, direction: up}
routes:
  - {name: 下行正线接车, from: X, to: XⅠ, sections: [1DG, 3DG, Ⅰ股道], straight: true}
  - {name: 下行侧线接车, from: X, to: X4, sections: [1DG, 3DG, 5DG, 4股道]}
  - {name: 支线接车, from: XF, to: X4, sections: [5DG, 4股道]}
  - {name: 下行正线发车, from: XⅠ, sections: [2DG, 4DG], straight: true}
  - {name: 下行侧线发车, from: X4, sections: [4DG]}
  - {name: 上行正线接车, from: S, to: SⅠ, sections: [4DG, 2DG, Ⅰ股道], straight: true}
  - {name: 上行侧线接车, from: S, to: S4, sections: [4DG, 4股道]}
  - {name: 上行正线发车, from: SⅠ, sections: [3DG, 1DG], straight: true}
  - {name: 上行侧线发车, from: S4, sections: [5DG, 3DG, 1DG]}
