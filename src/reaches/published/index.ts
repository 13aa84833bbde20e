// All that the rest of the engine uses of the published schemes, through `load.ts`.
import type { Purpose } from "../../model/parse.js";
import { InputError, type Problem } from "../../model/problems.js";
import { isPublished, isSteadyOnly, type PublishedScheme, type SteadyScheme } from "../../model/published.js";
import { valueAt } from "../../model/table.js";
import type { Model, Reach } from "../../model/types.js";
import { Channel } from "../../sections/channel.js";
import type { ReachSetting } from "../reach-link.js";
import type { SubSteps } from "../sub-stepped/sub-steps.js";
import { Fit } from "./fit.js";
import { PRESETS } from "./presets.js";
import { STEADY_PRESETS } from "./steady/presets.js";
import type { SteadySolution, SteadyTask } from "./steady/task.js";
import { PublishedSteps } from "./sub-steps.js";

export { abilitiesOf } from "./presets.js";

export function subStepsOf(setting: ReachSetting, scheme: PublishedScheme): SubSteps {
  if (isSteadyOnly(scheme.type)) throw new InputError([cannotRun(setting.state.channel.reach)]);
  return new PublishedSteps(setting, scheme, PRESETS[scheme.type]);
}

export function steadyProfileOf(task: SteadyTask, scheme: SteadyScheme): SteadySolution {
  return STEADY_PRESETS[scheme.type].solve(task, scheme);
}

/** Each reach that its scheme cannot take, as far as that can be told without finding the start. */
export function misfitsOf({ reaches, units, time }: Model, purpose: Purpose = "check"): Problem[] {
  return reaches.flatMap((reach) => {
    const { scheme, initial } = reach;
    if (!isPublished(scheme)) return [];
    if (isSteadyOnly(scheme.type) && purpose === "run" && time) return [cannotRun(reach)];
    if (isSteadyOnly(scheme.type) && reach.regime === "supercritical") return [cannotForce(reach)];
    // A steady profile solves the energy equation, whichever scheme a run would use.
    if (!isSteadyOnly(scheme.type) && (purpose === "steady" || !time)) return [];
    const { sections } = new Channel(reach);
    const fit = new Fit(reach, sections, scheme, units);
    if (isSteadyOnly(scheme.type) || (initial.type !== "given" && initial.type !== "dry"))
      return fit.ofSections() ?? [];
    const given = initial.type === "given" ? initial : undefined;
    const stages = sections.map(({ chainage, sill }) => (given ? valueAt(given.stage, chainage) : sill));
    const discharges = sections.map(({ chainage }) => (given ? valueAt(given.discharge, chainage) : 0));
    // The start is looked at first, so that a scheme which is named for the sections can take that too.
    const ofStart = fit.ofStart(stages, discharges);
    return fit.ofSections() ?? ofStart ?? [];
  });
}

function cannotForce({ id, scheme }: Reach): Problem {
  const message = `${scheme.type} cannot be held to the supercritical regime.`;
  const remedy = "Use the mixed regime; or use auto, which solves the energy equation.";
  return { code: "scheme-limit", path: ["reaches", id, "regime"], message, remedy };
}

function cannotRun({ id, scheme }: Reach): Problem {
  const message = `${scheme.type} finds only steady profiles.`;
  const remedy = "Ask for `thalweg steady`; or for a run, use implicit-fv or godunov.";
  return { code: "scheme-limit", path: ["reaches", id, "scheme"], message, remedy };
}
