// Steady profiles of straight channels, through the whole engine.
import { Layout } from "../../src/network/layout.js";
import { solveAssuming } from "../../src/network/steady/assumptions.js";
import { schemeDoubts } from "../../src/network/steady/scheme-doubts.js";
import { modelOf } from "../support/models.js";
import { flumeModel } from "./flume.js";

/** The model of a flume that carries a discharge. Without an `outletStage` it ends freely. */
export function steadyModel({ discharge, inletStage = undefined, outletStage = undefined, ...plan }) {
  const inlet = { type: "inflow", discharge, ...(inletStage !== undefined && { stage: inletStage }) };
  const outlet = outletStage === undefined ? { type: "free" } : { type: "stage", stage: outletStage };
  const { time: _, ...model } = flumeModel({ inlet, outlet, duration: 1, ...plan });
  return model;
}

/** Its profile, with what a steady scheme spent on it. */
export function steadyFlume(plan) {
  const layout = new Layout(modelOf(steadyModel(plan)));
  const { profiles, levels } = solveAssuming(layout);
  const [{ stages, channel, stretches }] = profiles;
  const { iterations, sectionSteps } = stretches[0].leg.solution ?? {};
  return {
    stages: [...stages],
    depths: channel.sections.map(({ bed }, index) => stages[index] - bed),
    warnings: schemeDoubts(layout, profiles[0], levels),
    iterations,
    cost: sectionSteps,
  };
}
