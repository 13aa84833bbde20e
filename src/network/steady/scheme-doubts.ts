// What a published scheme's steady profile must be refused for, or doubted for.
import { RunError } from "../../coupling/run-error.js";
import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import { sentence } from "../../model/input/wording.js";
import { isSteadyScheme } from "../../model/published.js";
import type { Warning } from "../../model/types.js";
import { describe } from "../../model/units.js";
import { criticalStages } from "../../sections/depths.js";
import { bearableError } from "../diagnostics/schemes.js";
import { alsoAt, sectionsWhere, worstOf } from "../diagnostics/wording.js";
import type { Layout } from "../layout.js";
import { Regime } from "./leg.js";
import type { ReachProfile } from "./reach-profile.js";
import { type Failure, SchemeLeg } from "./scheme-leg.js";
import { Point } from "./standard-step.js";

/** A profile meets its node if it does so to this [m]: far above what the network's solver leaves. */
const SAME_HEAD = 1e-4;
/** A scheme spreads a jump or a control over about this many sections on either side. */
const TRANSITION_SECTIONS = 3;
/** A second critical depth is sought above the water in so many steps, each this share of the depth. */
const SCAN = { steps: 50, share: 0.01 };

const USE_AUTO = "Use auto, which solves the energy equation.";
const CLOSER = "Give the reach a closer `spacing`, or use auto, which solves the energy equation.";
const MIXED = "Use the mixed regime; or use auto, which solves the energy equation.";
const FAILURES: Record<Failure["kind"], readonly [what: string, remedy: string]> = {
  "no flow": ["needs water that flows one way all along the reach, and here it stops or turns", USE_AUTO],
  dry: ["cannot follow a bed that is all but dry", USE_AUTO],
  unsettled: ["did not converge", CLOSER],
};

/** Throws a `RunError` if a reach that names a steady scheme has not got that scheme's profile. */
export function schemeDoubts(layout: Layout, profile: ReachProfile, levels: Float64Array): Warning[] {
  const { channel, discharges, stretches } = profile;
  const { id, scheme, regime } = channel.reach;
  if (!isSteadyScheme(scheme)) return [];
  const refuse = (section: number, what: string, remedy: string): never => {
    const place = channel.describeSection(section, layout.model.units);
    throw new RunError({ place, cause: `${scheme.type} ${what}.`, remedy }, 0);
  };
  const unmet = "has no profile that meets the levels at both ends of the reach";

  const leg = stretches[0]?.leg;
  if (!(leg instanceof SchemeLeg) || discharges.every((discharge) => Math.abs(discharge) < NEGLIGIBLE_DISCHARGE)) {
    const [from, to] = [levels[profile.from], levels[profile.to]];
    const wouldFlow = channel.sections.every(({ sill }) => Math.max(from, to) > sill + SAME_HEAD);
    if ((leg?.losses.mixing ?? true) && wouldFlow && Math.abs(from - to) > SAME_HEAD) refuse(0, unmet, CLOSER);
    const message = `Nothing flows in reach "${id}", so ${scheme.type} was not used: any water in it is level, as with auto.`;
    return [{ code: "no-effect", message }];
  }
  if (stretches.length > 1) refuse(leg.mirror(stretches[0].top), ...FAILURES["no flow"]);
  if (leg.failure) refuse(leg.mirror(leg.failure.section), ...FAILURES[leg.failure.kind]);
  const fast = leg.regimes.indexOf(Regime.Supercritical);
  if (regime === "subcritical" && fast >= 0)
    refuse(leg.mirror(fast), "finds supercritical flow, and cannot be held to the subcritical regime", MIXED);
  // Stated discharges need not agree with the levels, and supercritical inflow does not feel its node.
  if (leg.losses.mixing && leg.regimes[0] !== Regime.Supercritical) {
    const head = profile.headOf(leg, leg.point(0).at(leg.stages[0]));
    if (Math.abs(head - levels[leg.isReversed ? profile.to : profile.from]) > SAME_HEAD)
      refuse(leg.mirror(0), unmet, CLOSER);
  }
  return [...leftOut(profile), ...severalCriticalDepths(layout, profile), ...farFromEnergy(layout, profile, leg)];
}

function leftOut({ channel: { reach, intervals } }: ReachProfile): Warning[] {
  const unused = [
    intervals.some(({ contraction, expansion }) => contraction > 0 || expansion > 0) && "loss coefficients",
    intervals.some(({ lengths }) => lengths.some((length) => length !== lengths[1])) && "floodplain lengths",
    reach.friction !== "adaptive" && "`friction` average",
  ].filter((name) => name !== false);
  if (unused.length === 0) return [];
  const message = `${reach.scheme.type} leaves out the ${unused.join(" and ")} of reach "${reach.id}". ${USE_AUTO}`;
  return [{ code: "no-effect", message }];
}

/** Both papers assume one critical depth. Water that stands above all of a section's is not affected. */
function severalCriticalDepths({ model }: Layout, { channel, stages, discharges }: ReachProfile): Warning[] {
  const doubtful = sectionsWhere(channel, (index) => {
    const section = channel.sections[index];
    if (section.isTrapezoid) return false;
    const point = new Point(section, discharges[index], model.gravity);
    const foot = Math.max(stages[index], criticalStages(section, discharges[index], model.gravity).lowest);
    const energyAt = (step: number): number => point.at(foot + step * SCAN.share * (foot - section.sill)).energy;
    const energies = Array.from({ length: SCAN.steps }, (_, step) => energyAt(step + 1));
    return energies.some((energy, step) => energy < energies[step - 1]);
  });
  if (doubtful.length === 0) return [];
  const message =
    `${sentence(channel.describeSection(doubtful[0], model.units))} has several critical depths, and ` +
    `${channel.reach.scheme.type} allows for one.${alsoAt(doubtful.length - 1)} ${USE_AUTO}`;
  return [{ code: "scheme-accuracy", message }];
}

/** Schemes of first order need far closer sections than the energy equation does. */
function farFromEnergy({ model }: Layout, { channel }: ReachProfile, leg: SchemeLeg): Warning[] {
  const { byEnergy, stages, sections } = leg;
  const gap = (section: number): number => Math.abs(stages[section] - byEnergy.stages[section]);
  const doubtful = sectionsWhere(channel, (section) => {
    const allowed = bearableError(byEnergy.stages[section] - sections[section].sill);
    // The inlet's stage is handed on upstream, so nothing excuses it.
    return gap(section) > allowed && !(section > 0 && isSmeared(leg, section, allowed));
  });
  if (doubtful.length === 0) return [];
  const worst = worstOf(doubtful, gap);
  const height = describe(Number(gap(worst).toPrecision(2)), "length", model.units);
  const side = stages[worst] > byEnergy.stages[worst] ? "above" : "below";
  const message =
    `${sentence(channel.describeSection(leg.mirror(worst), model.units))}: the stage by ${channel.reach.scheme.type} ` +
    `is ${height} ${side} the energy equation's. ${CLOSER}`;
  return [{ code: "scheme-accuracy", message }];
}

/** Whether a section is beside a jump or a control, with a stage and a depth that the energy profile has nearby. */
function isSmeared({ byEnergy, stages, sections }: SchemeLeg, section: number, slack: number): boolean {
  const [first, end] = [Math.max(0, section - TRANSITION_SECTIONS), section + TRANSITION_SECTIONS + 1];
  if (new Set(byEnergy.regimes.slice(first, end)).size === 1) return false;
  const nearStages = byEnergy.stages.slice(first, end);
  const nearDepths = nearStages.map((stage, offset) => stage - sections[first + offset].sill);
  const isAmong = (values: Float64Array, value: number): boolean =>
    value > Math.min(...values) - slack && value < Math.max(...values) + slack;
  return isAmong(nearStages, stages[section]) && isAmong(nearDepths, stages[section] - sections[section].sill);
}
