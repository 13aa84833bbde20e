import type { Structure } from "../model/types.js";
import type { DischargeLaw } from "./law.js";
import { ratingLaw } from "./rating.js";
import { releaseLaw } from "./release.js";
import { weirLaw } from "./weir.js";

export function structureLaw(structure: Structure): DischargeLaw {
  switch (structure.type) {
    case "weir":
      return weirLaw(structure);
    case "rating":
      return ratingLaw(structure.discharge);
    case "release":
      return releaseLaw(structure);
  }
}
