# A published layout with synthetic sections and flows, not fit for real flood levels. See README.md.
format: 1
name: Im-jin River, 1999 flood (synthetic)
time: { start: 1999-07-31T00:00+09:00, end: 1999-08-04T00:00+09:00, output: 15 min }

nodes:
  gun-nam: { type: stage, stage: { file: boundaries.csv, columns: [time, gun_nam_stage_m] } }
  jeon-gok: { type: stage, stage: { file: boundaries.csv, columns: [time, jeon_gok_stage_m] } }
  han-inflow: { type: inflow, discharge: { file: boundaries.csv, columns: [time, han_discharge_m3s] } }
  han-tan-confluence: { type: junction }
  han-confluence: { type: junction }
  yellow-sea: { type: stage, stage: { file: boundaries.csv, columns: [time, tide_stage_m] } }

# The three reaches of the main stem share one chainage, from 0 at Gun-nam to 79,500 at the mouth.
reaches:
  upper-imjin:
    from: gun-nam
    to: han-tan-confluence
    sections: upper-imjin.csv
    manning: [0.038, 0.034, 0.038]
  middle-imjin:
    from: han-tan-confluence
    to: han-confluence
    sections: middle-imjin.csv
    manning: [0.038, 0.028, 0.038]
    laterals:
      - { at: 27400, discharge: { file: creeks.csv, columns: [time, sa_mi_m3s] } }
      - { at: 56200, discharge: { file: creeks.csv, columns: [time, sa_m3s] } }
  estuary:
    from: han-confluence
    to: yellow-sea
    sections: estuary.csv
    manning: [0.03, 0.02, 0.03]
  han-tan:
    from: jeon-gok
    to: han-tan-confluence
    sections: han-tan.csv
    manning: 0.038
    laterals:
      - { at: 3600, discharge: { file: creeks.csv, columns: [time, cha_tan_m3s] } }
  han:
    from: han-inflow
    to: han-confluence
    sections: han.csv
    manning: [0.035, 0.024, 0.035]
    laterals:
      - { at: 9000, discharge: { file: creeks.csv, columns: [time, gok_reung_m3s] } }

gauges:
  Gun-nam: { reach: upper-imjin, at: 0 }
  Jeon-gok: { reach: han-tan, at: 0 }
  Juk-seong: { reach: middle-imjin, at: 24000 }
  Tong-il: { reach: middle-imjin, at: 50000 }
  Mouth: { reach: estuary, at: 79500 }
