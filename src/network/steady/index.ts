import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import { sentence } from "../../model/input/wording.js";
import { isPublished, isSteadyOnly } from "../../model/published.js";
import { valueAt } from "../../model/table.js";
import type { Model, Profile, Warning } from "../../model/types.js";
import { describe } from "../../model/units.js";
import { Control } from "../control.js";
import { rangeWarnings } from "../diagnostics/range.js";
import { alsoAt } from "../diagnostics/wording.js";
import { type ChannelMaker, Division } from "../division.js";
import { createGauges, type GaugeReader } from "../gauges.js";
import { joined, runsOf } from "../joined.js";
import { Layout } from "../layout.js";
import type { ReachOutcome, SteadyOutcome } from "../outcome.js";
import { Peaks } from "../peaks.js";
import { Works } from "../works.js";
import { solveAssuming } from "./assumptions.js";
import { solveBackwater } from "./backwater.js";
import { Regime } from "./leg.js";
import type { ReachProfile } from "./reach-profile.js";
import { schemeDoubts } from "./scheme-doubts.js";
import type { SteadyState } from "./supercritical.js";

/**
 * The steady flow for the boundary values at the start, by the energy equation or a reach's own steady scheme; or,
 * if the model has `profiles`, one result for each. Throws a `RunError` if there is no steady state.
 */
export function solveSteady(model: Model, channelOf?: ChannelMaker): SteadyOutcome[] {
  const layout = new Layout(model, new Division(model, channelOf));
  if (model.profiles.length === 0) return [outcomeOf(layout, () => solveAssuming(layout), undefined)];
  return model.profiles.map((profile) => solveProfile(layout, profile));
}

function solveProfile({ model, division }: Layout, { name, nodes, discharges }: Profile): SteadyOutcome {
  const replaced = new Map(nodes.map((node) => [node.id, node]));
  const tables = new Map(discharges.map(({ reach, discharge }) => [reach, discharge]));
  const layout = new Layout({ ...model, nodes: model.nodes.map((node) => replaced.get(node.id) ?? node) }, division);
  const stated = layout.reaches.map(({ channel }) => tables.get(channel.reach.id) ?? { x: [0], y: [0] });
  return outcomeOf(layout, () => solveBackwater(layout, stated), name);
}

function outcomeOf(layout: Layout, solve: () => SteadyState, name: string | undefined): SteadyOutcome {
  const none = new Float64Array();
  const control = new Control(layout, { levels: none, reaches: [], passages: none, delivered: none });
  const state = control.settle(solve);
  const works = new Works(layout, control.operation);
  const pieces = state.reaches.map(({ stages, discharges }, index): ReachOutcome => {
    const { channel } = layout.reaches[index];
    const zeros = new Float64Array(stages.length);
    const extremes = { maxStage: stages, maxDischarge: discharges, minDischarge: discharges };
    return { channel, stages, discharges, ...extremes, timeOfMaxStage: zeros, maxFroudeSquared: zeros };
  });
  const reaches = runsOf(layout, pieces).map(joined);
  const peakOf = (gauge: GaugeReader): Peaks => {
    const peak = new Peaks(gauge);
    gauge.read(state, 0);
    peak.record(0);
    return peak;
  };
  const own = [
    ...control.doubts(state),
    ...(name === undefined ? [] : idleSpills(layout, state)),
    ...windless(layout.model),
    ...unusedSchemes(layout.model),
    ...rangeWarnings(layout, reaches, { maxLevels: state.levels }),
    ...state.profiles.flatMap((profile) => [
      ...schemeDoubts(layout, profile, state.levels),
      ...criticalSections(layout, profile),
      ...ignoredBackwater(layout, profile, state),
      ...overriddenLevels(layout, profile, state),
    ]),
  ].map((warning) => (name === undefined ? warning : { ...warning, message: `Profile "${name}". ${warning.message}` }));
  return {
    model: layout.model,
    name,
    reaches,
    peaks: createGauges(layout).map(peakOf),
    structurePeaks: works.structureGauges.map(peakOf),
    reservoirPeaks: works.reservoirGauges.map(peakOf),
    structures: works.structures(state, 0),
    reservoirs: works.reservoirs(state, 0),
    warnings: [...layout.model.warnings, ...own],
  };
}

/** A profile's discharges are stated, so what a structure would take from a bank stays in the river. */
function idleSpills(layout: Layout, { passages }: SteadyState): Warning[] {
  return layout.model.structures.flatMap(({ id, from, to, isInLine }) => {
    const spill = layout.stripsOf(id).reduce((sum, strip) => sum + passages[strip], 0);
    if (isInLine || ("node" in from && "node" in to) || !(Math.abs(spill) > NEGLIGIBLE_DISCHARGE)) return [];
    const amount = describe(Math.abs(spill), "discharge", layout.model.units);
    const message = `Structure "${id}" would pass ${amount} at these levels, which the stated discharges do not allow for.`;
    return [{ code: "no-effect", message }];
  });
}

function unusedSchemes({ reaches }: Model): Warning[] {
  const names = new Set(
    reaches.flatMap(({ scheme }) => (isPublished(scheme) && !isSteadyOnly(scheme.type) ? scheme.type : [])),
  );
  return [...names].map((name) => ({
    code: "no-effect",
    message: `This profile is the energy equation's. ${name} is used only in a run, which starts from its own steady flow.`,
  }));
}

function windless({ reaches }: Model): Warning[] {
  return reaches
    .filter(({ wind }) => wind && valueAt(wind.speed, 0) !== 0)
    .map(({ id }) => ({
      code: "no-effect",
      message: `The wind on reach "${id}" is not in this profile. A run starts from the steady flow with it.`,
    }));
}

/** At a reach's own ends, critical depth is a boundary's doing. */
function criticalSections({ model, nodes }: Layout, { channel, regimes, from, to }: ReachProfile): Warning[] {
  const [first, last] = [from, to].map((node) => Number(nodes[node].joint === undefined));
  const critical = regimes.flatMap((regime, index) =>
    regime === Regime.Critical && index >= first && index < regimes.length - last ? [index] : [],
  );
  if (critical.length === 0) return [];
  const message =
    `${sentence(channel.describeSection(critical[0], model.units))} was set to critical depth.${alsoAt(critical.length - 1)} ` +
    "That is right at a control; elsewhere, closer sections may find a subcritical stage.";
  return [{ code: "critical-depth", message }];
}

/** A supercritical profile has no backwater, so it cannot show a structure that holds the river back. */
function ignoredBackwater(
  layout: Layout,
  { channel, stages, regimes, to }: ReachProfile,
  { levels, profiles }: SteadyState,
): Warning[] {
  if (channel.reach.regime !== "supercritical" || layout.nodes[to].joint === undefined || layout.isTap(to)) return [];
  const next = profiles[profiles.findIndex((profile) => profile.to === to) + 1];
  const last = regimes.length - 1;
  if (next?.regimes[0] === Regime.Supercritical || !(levels[to] > stages[last])) return [];
  const { units } = layout.model;
  const message = `${sentence(channel.describeSection(last, units))}: the structure below it holds the water up to ${describe(levels[to], "length", units)}, which a supercritical profile leaves out. Use the mixed regime.`;
  return [{ code: "boundary-overridden", message }];
}

/** Boundary levels that the flow did not take. */
function overriddenLevels(layout: Layout, profile: ReachProfile, { levels }: SteadyState): Warning[] {
  return profile.stretches.flatMap(({ leg, top }) => {
    const [source, mouth] = leg.isReversed ? [profile.to, profile.from] : [profile.from, profile.to];
    const stageAt = (index: number): string => describe(leg.stages[index], "length", layout.model.units);
    const reach = `reach "${profile.channel.reach.id}"`;
    const messages: string[] = [];
    const inlet = layout.nodes[source].node;
    if (top === 0 && inlet.type === "inflow" && inlet.stage && leg.regimes[0] !== Regime.Supercritical) {
      messages.push(
        `The stage of ${layout.describeNode(source)} was not used: the flow into ${reach} is not supercritical, and stands at ${stageAt(0)}.`,
      );
    }
    if (layout.nodes[mouth].node.type === "stage" && leg.regimes[leg.last] !== Regime.Subcritical) {
      const given = describe(levels[mouth], "length", layout.model.units);
      messages.push(
        `The stage of ${layout.describeNode(mouth)}, ${given}, is too low to hold ${reach} back, which ends at ${stageAt(leg.last)}.`,
      );
    }
    return messages.map((message) => ({ code: "boundary-overridden", message }));
  });
}
