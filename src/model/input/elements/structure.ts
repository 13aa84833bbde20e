import type { Structure } from "../../types.js";
import { readVariant } from "../fields.js";
import * as schema from "../schema.js";
import type { Site } from "../site.js";
import { readRating } from "../tables/rating.js";
import { checkNotNegative, readSeries } from "../tables/read-table.js";

/** A broad crest: C in Q = C·L·H^1.5 [m^0.5/s]. */
const BROAD_CREST = 1.7;
/** An ogee reaches about 2.2 [m^0.5/s]. More suggests a coefficient meant for feet. */
const HIGHEST_LIKELY_COEFFICIENT = 2.5;

export function readStructure(id: string, value: unknown, site: Site): Structure | undefined {
  const fields = readVariant(schema.structure, value, site);
  if (!fields) return undefined;
  const ends = { id, from: String(fields.from), to: String(fields.to) };
  switch (fields.type) {
    case "weir": {
      const { type, crest, length } = fields;
      const coefficient = fields.coefficient ? fields.coefficient * Math.sqrt(site.si(1)) : BROAD_CREST;
      if (coefficient > HIGHEST_LIKELY_COEFFICIENT) {
        const remedy = "Weirs have 1.4 to 2.2 in SI units, and 2.5 to 4 in US units.";
        site
          .at("coefficient")
          .warn("unlikely-value", `A weir coefficient of ${fields.coefficient} is unlikely.`, remedy);
      }
      if (crest === null || length === null) return undefined;
      return { type, ...ends, crest: site.si(crest), length: site.si(length), coefficient };
    }
    case "rating": {
      const discharge = readRating(fields.discharge, site.at("discharge"));
      return discharge && { type: fields.type, ...ends, discharge };
    }
    case "release": {
      const discharge = readSeries(fields.discharge, "discharge", site.at("discharge"), (rows) =>
        checkNotNegative(rows, "discharge", 'A release runs from "from" to "to": give 0 or more.'),
      );
      return discharge && { type: fields.type, ...ends, discharge };
    }
  }
}
