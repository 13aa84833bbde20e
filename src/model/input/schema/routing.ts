import * as form from "./forms.js";
import { ownSection } from "./structures.js";
import { collection, count, duration, label, positive, table } from "./values.js";

export const routedReach = form.object({ from: label, to: label, routing: collection, rating: table.optional() });

const x = form.number().min(-1000).max(0.5).describe("a number up to 0.5");
const subreaches = count.optional();
const wave = {
  length: positive,
  celerity: positive.optional(),
  slope: positive.optional(),
  ...ownSection,
  subreaches,
};
const diffusivity = positive.optional();

export const routing = form.union([
  form.object({ type: form.literal("lag"), travelTime: duration }),
  form.object({ type: form.literal("muskingum"), travelTime: duration, x, subreaches }),
  form.object({ type: form.literal("cascade"), travelTime: duration, subreaches }),
  form.object({ type: form.literal("modified-puls"), storage: table, subreaches }),
  form.object({ type: form.literal("muskingum-cunge"), ...wave, diffusivity }),
  form.object({ type: form.literal("kinematic"), ...wave }),
  form.object({ type: form.literal("diffusive"), ...wave, diffusivity }),
  form.object({
    type: form.literal("convolution"),
    kernel: form.choice(["reservoir", "nash", "muskingum", "szymkiewicz", "hayami"]),
    travelTime: duration.optional(),
    subreaches: form.number().min(0.1).max(1000).describe("a number from 0.1 to 1000").optional(),
    x: x.optional(),
    length: positive.optional(),
    celerity: positive.optional(),
    diffusivity,
  }),
]);
