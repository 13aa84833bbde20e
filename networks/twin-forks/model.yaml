# A synthetic network: two rivers, a dam, and an island above the mouth. Every number in it is invented.
format: 1
name: Twin Forks (synthetic)
time: { start: 2024-07-01T00:00+09:00, duration: 3 d, output: 15 min }

nodes:
  north-source: { type: inflow, discharge: north-inflow.csv }
  south-source: { type: inflow, discharge: [[0, 12], [8 h, 12], [16 h, 140], [36 h, 20], [3 d, 12]] }
  lake: { type: reservoir, area: [[52, 0], [56, 900000], [62, 2600000], [68, 4000000]], initialStage: 60.5 }
  tailwater: { type: junction }
  confluence: { type: junction, coupling: energy }
  island-head: { type: junction }
  island-tail: { type: junction }
  mouth: { type: normal-depth, slope: 0.0004 }

structures:
  spillway: { type: weir, from: lake, to: tailwater, crest: 60, length: 25, coefficient: 2 }
  turbine: { type: release, from: lake, to: tailwater, discharge: 8 }

reaches:
  north-fork:
    from: north-source
    to: lake
    manning: 0.035
    spacing: 250
    sections:
      - { chainage: 0, bed: 65, width: 25, sideSlope: 2 }
      - { chainage: 8000, bed: 58, width: 35, sideSlope: 3 }
  below-dam:
    from: tailwater
    to: confluence
    manning: 0.032
    spacing: 250
    sections:
      - { chainage: 0, bed: 47, width: 25, sideSlope: 2 }
      - { chainage: 5000, bed: 44, width: 30, sideSlope: 2 }
  south-fork:
    from: south-source
    to: confluence
    manning: 0.035
    spacing: 250
    laterals: [{ from: 2000, to: 6000, discharge: 3 }]
    sections:
      - { chainage: 0, bed: 51, width: 15, sideSlope: 2 }
      - { chainage: 9000, bed: 44.2, width: 20, sideSlope: 2 }
  main-stem:
    from: confluence
    to: island-head
    manning: [0.07, 0.03, 0.06]
    spacing: 250
    sections: main-stem.csv
  east-arm:
    from: island-head
    to: island-tail
    manning: 0.03
    spacing: 250
    sections:
      - { chainage: 0, bed: 40, width: 35, sideSlope: 2 }
      - { chainage: 2500, bed: 39, width: 35, sideSlope: 2 }
  west-arm:
    from: island-head
    to: island-tail
    manning: 0.04
    spacing: 250
    sections:
      - { chainage: 0, bed: 40.2, width: 18, sideSlope: 3 }
      - { chainage: 3200, bed: 39.1, width: 18, sideSlope: 3 }
  estuary:
    from: island-tail
    to: mouth
    manning: 0.028
    spacing: 250
    sections:
      - { chainage: 0, bed: 39, width: 55, sideSlope: 3 }
      - { chainage: 4000, bed: 37.4, width: 60, sideSlope: 3 }

gauges:
  above-lake: { reach: north-fork, at: 6000 }
  dam: { node: lake }
  south-fork: { reach: south-fork, at: 7000 }
  town: { reach: main-stem, at: 5000 }
  west-arm: { reach: west-arm, at: 1600 }
  mouth: { node: mouth }
