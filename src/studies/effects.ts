// A value that no run uses would give an ensemble without spread, and a fit that means nothing.
import { isSame } from "../formats/native/values.js";
import { refusal } from "../formats/refusal.js";
import type { Target } from "../formats/target.js";
import { quote } from "../model/input/wording.js";
import type { InputError, Place } from "../model/problems.js";
import type { Model, ModelNode } from "../model/types.js";
import type { StudyEvent } from "./event.js";

/** Whether two variants of an event would run alike. */
export function areAlike(one: Model, other: Model, event: StudyEvent): boolean {
  return isSame(usedOf(one, event), usedOf(other, event));
}

export function refuseNoEffect({ name, operation }: Target, { model, state }: StudyEvent, place: Place): InputError {
  const hints: [boolean, string][] = [
    [
      operation === "=" && /\.manning(\.\w+)?$/.test(name),
      `Where sections have their own n, multiply it: ${quote(`${name}*`)}, with values around 1.`,
    ],
    [
      hasProfiles(model),
      'Steady profiles have their own flows and nodes: use "profiles.*.discharge*", or as in "profiles.*.nodes.mouth.stage".',
    ],
    [state !== undefined, "A saved state takes the place of the model's own start: leave out one or the other."],
  ];
  const remedy = hints.find(([holds]) => holds)?.[1] ?? "Leave it out, or check the path.";
  return refusal(place, "no-effect", "The runs are the same whatever this value is.", remedy);
}

function hasProfiles({ time, profiles }: Model): boolean {
  return !time && profiles.length > 0;
}

/** The model without what its runs pass over. */
function usedOf(model: Model, { state }: StudyEvent): object {
  const { time, nodes, reaches, profiles, routedReaches } = model;
  const common = { ...model, name: undefined, map: undefined, warnings: undefined };
  const hasOwnStart = time !== undefined && state === undefined;
  const started = reaches.map((reach) => (hasOwnStart ? reach : { ...reach, initial: undefined }));
  if (!hasProfiles(model)) {
    const unstarted = state && {
      time: { ...time, warmUp: undefined },
      nodes: nodes.map((node) => ({ ...node, initialStage: undefined })),
    };
    return { ...common, profiles: undefined, reaches: started, ...unstarted };
  }
  // A profile states the discharge in every reach that has sections.
  const stated = (node: ModelNode): object =>
    node.type === "inflow" && routedReaches.length === 0 ? { ...node, discharge: undefined } : node;
  return {
    ...common,
    nodes: undefined,
    reaches: started.map((reach) => ({ ...reach, laterals: undefined })),
    profiles: profiles.map((profile) => {
      const own = new Map(profile.nodes.map((node) => [node.id, node]));
      return { ...profile, nodes: nodes.map((node) => stated(own.get(node.id) ?? node)) };
    }),
  };
}
