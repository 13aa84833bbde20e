import type { Draft, Fields } from "../document.js";
import { dischargeSteps, nodeAt } from "../geometry/locations.js";
import { ENDS, type End, type Geometry, type RasReach } from "../geometry/types.js";
import { writeNetwork } from "../network.js";
import { type Method, readFriction, type SteadyPlan } from "../plan.js";
import { quote } from "../text/fields.js";
import { type Findings, fault, RESAVE } from "../text/findings.js";
import { type Control, inletNode, outletNode, readControl } from "./boundary.js";
import { readSteadyFlow, type SteadyFlow } from "./flow-file.js";

interface Profile {
  readonly discharge: Record<string, unknown>;
  readonly nodes: Record<string, Fields>;
}

export function writeSteady(plan: SteadyPlan, geometry: Geometry, draft: Draft, findings: Findings): void {
  const method = readMethod(plan, findings);
  writeNetwork(geometry, { ...method }, draft);
  const flow = findings.attempt(() => readSteadyFlow(plan.flowFile, geometry, findings));
  if (!flow) return;

  const problemsBefore = findings.problems.length;
  const profiles = flow.names.map((): Profile => ({ discharge: {}, nodes: {} }));
  let isComplete = true;
  for (const reach of geometry.reaches.values()) {
    const headFlows = findings.attempt(() => writeDischarges(reach, flow, profiles, draft));
    isComplete &&= headFlows !== undefined;
    for (const end of ENDS.filter((at) => reach.joins[at] === undefined)) {
      findings.attempt(() => {
        flow.names.forEach((name, index) => {
          const id = nodeAt(reach, end);
          const control =
            end === "downstream" || method.regime === "mixed" ? controlAt(reach, end, index, flow) : undefined;
          const node =
            control && end === "downstream" ? outletNode(control) : headFlows && inletNode(headFlows[index], control);
          if (!node) return;
          profiles[index].nodes[id] = node;
          draft.mark(["profiles", name, "nodes", id], control?.place);
          if (index === 0) draft.set(["nodes", id], node, control?.place);
        });
      });
    }
  }
  if (!isComplete || findings.problems.length > problemsBefore) return;
  // A Map, since an object would sort names such as "100" and "50".
  draft.set(["profiles"], new Map(flow.names.map((name, index) => [name, profiles[index]])), flow.place);
}

function readMethod({ settings }: SteadyPlan, findings: Findings): Method {
  const mixed = settings.find("Mixed Flow");
  if (mixed && settings.find("Subcritical Flow")) findings.add(fault(mixed, "The plan names two regimes.", RESAVE));
  return {
    friction: readFriction(settings.find("Friction Slope Method"), "mean-conveyance", findings),
    regime: mixed ? "mixed" : "subcritical",
  };
}

/** Gives each profile the reach's discharges, and returns those at its head; nothing if they were refused. */
function writeDischarges(
  reach: RasReach,
  { changes, names, place }: SteadyFlow,
  profiles: readonly Profile[],
  draft: Draft,
): readonly number[] | undefined {
  const head = changes.get(reach.sections[0]);
  if (!head) {
    throw fault(place, `No flows are given at the first section of ${reach.id}.`, "Enter them for every profile.");
  }
  if (!head.flows) return undefined;
  const own = reach.sections.flatMap((section) => {
    const flows = changes.get(section)?.flows;
    return flows ? [{ section, flows }] : [];
  });
  names.forEach((name, index) => {
    const steps = dischargeSteps(reach, new Map(own.map(({ section, flows }) => [section, flows[index]])));
    profiles[index].discharge[reach.id] = steps;
    draft.mark(["profiles", name, "discharge", reach.id], head.place);
  });
  return head.flows;
}

function controlAt(reach: RasReach, end: End, index: number, { boundaries, names, place }: SteadyFlow): Control {
  const entries = boundaries.get(reach)?.get(index + 1);
  const control = entries && readControl(entries, end, reach.sections.at(end === "upstream" ? 0 : -1));
  if (control) return control;
  const message = `The ${end} end of ${reach.id} has no boundary condition in profile ${quote(names[index])}.`;
  throw fault(place, message, "Give it one in HEC-RAS's steady flow editor.");
}
