# The same river with three zones of roughness, for the tutorial on calibration. All of it is synthetic: see README.md.
format: 1
name: Yom River in three zones (synthetic)
time: { start: 2014-08-27T00:00+07:00, end: 2014-09-10T00:00+07:00, output: 1 h }

nodes:
  y20: { type: inflow, discharge: y20.csv }
  y1c: { type: normal-depth, slope: 0.0003 }

reaches:
  yom:
    from: y20
    to: y1c
    sections: sections.csv
    spacing: 200
    manning: 0.025
    manningZones:
      gorge: { at: [0, 25000], manning: 0.025 }
      valley: { at: [25000, 65000], manning: 0.025 }
      plain: { at: [65000, 88000], manning: 0.025 }

gauges:
  Y20: { reach: yom, at: 0 }
  Midway: { reach: yom, at: 44000, warningLevels: { alert: 163.5, flood: 164 } }
  Y1C: { reach: yom, at: 88000, warningLevels: { alert: 149.5, flood: 150 } }
