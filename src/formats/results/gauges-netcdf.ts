// A CF discrete sampling geometry of the type timeSeries, in the orthogonal multidimensional form (CF 1.8, H.2.1).
import type { Start } from "../../model/types.js";
import { type Attributes, encodeNetcdf, FILL_VALUE, type Variable } from "../netcdf/classic.js";
import { clockTime } from "./cells.js";
import type { Draft } from "./draft-folder.js";
import { type GaugeRecord, READING_NAMES, READINGS, type Reading, type RunFacts } from "./gauge-record.js";

const UDUNITS = { si: { length: "m", discharge: "m3 s-1" }, us: { length: "ft", discharge: "ft3 s-1" } } as const;
/** CF has no standard name for the depth of a river. */
const NAMES: Readonly<Record<Reading, Attributes>> = {
  stage: { standard_name: "water_surface_height_above_reference_datum", long_name: "stage above the model's datum" },
  depth: { long_name: "depth of water" },
  discharge: { standard_name: "water_volume_transport_in_river_channel", long_name: "discharge" },
};
const AXES = [
  ["lon", { standard_name: "longitude", long_name: "longitude in WGS 84", units: "degrees_east" }],
  ["lat", { standard_name: "latitude", long_name: "latitude in WGS 84", units: "degrees_north" }],
] as const;

export function writeGaugesNetcdf(draft: Draft, record: GaugeRecord, { model, positions, failure }: RunFacts): void {
  const names = model.gauges.map(({ id }) => Buffer.from(id));
  const longest = names.reduce((most, { length }) => Math.max(most, length), 1);
  const places = (positions.some(Boolean) ? AXES : []).map(
    ([name, attributes], axis): Variable => ({
      name,
      type: "double",
      dimensions: ["station"],
      attributes: { ...attributes, _FillValue: positions.every(Boolean) ? undefined : FILL_VALUE },
      values: positions.map((position) => position?.[axis] ?? Number.NaN),
    }),
  );
  function* everyGauge(reading: Reading): Generator<number> {
    for (const gauge of names.keys()) yield* record.values(gauge, reading);
  }
  const readings = READING_NAMES.map(
    (name): Variable => ({
      name,
      type: "double",
      dimensions: ["station", "time"],
      attributes: {
        ...NAMES[name],
        units: UDUNITS[model.units][READINGS[name]],
        coordinates: [...places.map((place) => place.name), "station_id"].join(" "),
        cell_methods: "time: point",
        _FillValue: FILL_VALUE,
      },
      values: everyGauge(name),
    }),
  );
  const parts = encodeNetcdf({
    dimensions: { station: names.length, time: record.length, name_strlen: longest },
    // `source` comes first, since a later run knows the file by it.
    attributes: {
      source: "Thalweg",
      Conventions: "CF-1.8",
      featureType: "timeSeries",
      title: model.name,
      status: failure === undefined ? "complete" : "incomplete",
      comment: failure,
    },
    variables: [
      {
        name: "time",
        type: "double",
        dimensions: ["time"],
        attributes: timeAttributes(model.time?.start),
        values: record.times(),
      },
      {
        name: "station_id",
        type: "char",
        dimensions: ["station", "name_strlen"],
        attributes: { cf_role: "timeseries_id", long_name: "gauge", _Encoding: "utf-8" },
        values: Buffer.concat(names.map((name) => Buffer.concat([name], longest))),
      },
      ...places,
      ...readings,
    ],
  });
  for (const part of parts) draft.write(part);
}

/** CF takes a date without a zone for UTC, and has no way to say that the zone is unknown. */
function timeAttributes(start: Start | undefined): Attributes {
  if (!start) return { long_name: "time since the start of the run", units: "s", comment: "The model has no dates." };
  const origin = clockTime({ clock: start.clock - 60_000 * (start.offset ?? 0) }, 0).replace("T", " ");
  const isZoned = start.offset !== undefined;
  return {
    standard_name: "time",
    long_name: isZoned ? "time in UTC" : "time on the model's clock",
    units: `seconds since ${origin}`,
    calendar: "proleptic_gregorian",
    axis: "T",
    comment: isZoned ? undefined : "The model's start has no offset, so these times are not known to be in UTC.",
  };
}
