import { sentence } from "../../model/input/wording.js";
import type { Model, Warning } from "../../model/types.js";
import { describeDuration } from "../../model/units.js";
import { hasPassed, type ReachState } from "../../reaches/reach-state.js";
import { linearLevels } from "../../sections/tabulated.js";
import type { Elements } from "../elements.js";
import { along, runsOf } from "../joined.js";
import type { Layout } from "../layout.js";
import type { Balance } from "../ledger.js";
import type { ReachOutcome } from "../outcome.js";
import { routingWarnings } from "./routing.js";
import { abruptSections, unbalancedBed } from "./schemes.js";
import { shortfalls } from "./shortfalls.js";
import { alsoAt, describeStretches, sectionsWhere, stretchesOf, worstOf } from "./wording.js";

/** A free fall stands at a Froude number of 1, give or take the tables' error. Above this, flow is supercritical. */
const SUPERCRITICAL = 1.05;
/** A Froude number above this comes from the thin tip of a front, and its digits mean nothing. */
const MOST_MEANINGFUL = 10;
/** The balance closes to round-off. An error above this share is a fault. */
const UNBALANCED = 1e-9;

type HandOver = ReachState["handOver"];

/** What an unsteady run should own up to, the gravest first. */
export function runWarnings(
  layout: Layout,
  elements: Elements,
  runs: readonly ReachOutcome[],
  volume: Balance,
): Warning[] {
  const { model } = layout;
  const pieces = runsOf(
    layout,
    elements.reaches.map(({ state }) => state),
  );
  const events = pieces.map(
    (run): HandOver => run.flatMap((piece) => piece.handOver ?? []).sort((a, b) => a.time - b.time)[0],
  );
  const ofReaches = [
    ...events.flatMap(handOver),
    ...runs.flatMap((run, index) =>
      unconverged(
        run,
        along(pieces[index], (piece) => piece.tally("unconverged")),
        model,
      ),
    ),
    ...runs.flatMap((run) => [...unbalancedBed(run, model.units), ...abruptSections(run, model.units, model.gravity)]),
    ...runs.flatMap((run) => beyondTable(run, model)),
    ...runs.flatMap((run, index) => supercritical(run, events[index], model)),
  ];
  return [...imbalance(volume), ...shortfalls(layout, elements), ...routingWarnings(layout, elements), ...ofReaches];
}

function imbalance({ relativeError }: Balance): Warning[] {
  if (Math.abs(relativeError) <= UNBALANCED) return [];
  const message = `The volume balance is out by ${relativeError.toExponential(1)} of the water. Do not rely on these results; summary.json shows which elements are out.`;
  return [{ code: "volume-balance", message }];
}

function handOver(event: HandOver): Warning[] {
  if (!event) return [];
  const when = event.time > 0 ? `At ${describeDuration(event.time)}` : "At the start";
  const message = `${when}, ${event.place}: ${event.cause} The reach was handed over from preissmann to implicit-fv, with all its water. To stop instead, set handOver: false in its scheme.`;
  return [{ code: "hand-over", message }];
}

function unconverged({ channel }: ReachOutcome, counts: Float64Array, { units }: Model): Warning[] {
  const sections = sectionsWhere(channel, (section) => counts[section] > 0);
  if (sections.length === 0) return [];
  const worst = worstOf(sections, (section) => counts[section]);
  const total = counts.reduce((sum, count) => sum + count);
  const message =
    `${sentence(channel.describeSection(worst, units))}: the iteration did not converge in ${total} short step${total > 1 ? "s" : ""}.${alsoAt(sections.length - 1)} ` +
    "No water was lost, but stages there may waver. Check the sections for sudden changes, or set a closer spacing.";
  return [{ code: "unconverged", message, stretches: stretchesOf(channel, sections) }];
}

function supercritical(state: ReachOutcome, event: HandOver, { units, gravity }: Model): Warning[] {
  const { channel, maxFroudeSquared } = state;
  const sections = sectionsWhere(channel, (section) => hasPassed(state, section, SUPERCRITICAL, gravity));
  if (sections.length === 0) return [];
  const worst = worstOf(sections, (section) => maxFroudeSquared[section]);
  const stretches = stretchesOf(channel, sections);
  const froude = Math.sqrt(maxFroudeSquared[worst]);
  const consequence =
    channel.reach.scheme.type === "preissmann" && !event
      ? "The Preissmann scheme gives only rough stages there, and takes no inlet stage."
      : "A jump or an obstacle there can lift the water towards its energy level.";
  const message =
    `Reach "${channel.reach.id}": the flow was supercritical at ${describeStretches(stretches, units)}, ` +
    `up to a Froude number of ${froude < MOST_MEANINGFUL ? froude.toFixed(2) : `over ${MOST_MEANINGFUL}`} at section "${channel.sections[worst].name}". ${consequence}`;
  return [{ code: "supercritical", message, stretches }];
}

function beyondTable({ channel, maxStage }: ReachOutcome, { units }: Model): Warning[] {
  const { scheme } = channel.reach;
  if (scheme.type !== "preissmann" || scheme.tables !== "linear") return [];
  const beyond = sectionsWhere(
    channel,
    (index) => maxStage[index] > (linearLevels(channel.sections[index]).at(-1) ?? 0),
  );
  if (beyond.length === 0) return [];
  const message = `${sentence(channel.describeSection(beyond[0], units))}: the water rose above the last level of its property table, which was carried on straight.${alsoAt(beyond.length - 1)} Give the table more levels.`;
  return [{ code: "beyond-table", message, stretches: stretchesOf(channel, beyond) }];
}
