# A published layout with synthetic sections and flows, not fit for real flood levels. See README.md.
format: 1
name: Yom River, 2014 flood (synthetic)
time: { start: 2014-08-27T00:00+07:00, end: 2014-09-10T00:00+07:00, output: 1 h }

nodes:
  y20: { type: inflow, discharge: y20.csv }
  y1c: { type: normal-depth, slope: 0.0003 }

reaches:
  yom: { from: y20, to: y1c, sections: sections.csv, manning: 0.025 }

gauges:
  Y20: { reach: yom, at: 0 }
  Midway: { reach: yom, at: 44000 }
  Y1C: { reach: yom, at: 88000 }
