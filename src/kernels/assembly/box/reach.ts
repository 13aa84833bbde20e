/** The phases of a step for a reach of Preissmann's boxes, with Newton iteration. */
import { Box, Common, Field, STAGE_ERROR } from "../../layout";
import { Across, AtEnd, Job } from "../../records";
import {
  DEPTH_CONVERGENCE,
  DISCHARGE_CONVERGENCE,
  DISCHARGE_ERROR,
  NEGLIGIBLE_DISCHARGE,
  STAGE_CONVERGENCE,
} from "../../tolerances";
import { Block, Column } from "../block";
import { close, correctionAt, cross } from "../ends/condensed";
import { End, firstEnd, lastEnd } from "../ends/end";
import { assembleBoxes } from "./assembly";
import { lineariseEnd } from "./end";
import { acceptStep, applyCorrection, crossingTime, measureErrors, predictBoxes, restartBoxes } from "./stepping";

/** The error estimate never asks for a Courant number below this, at which the box scheme is most exact. */
const LEAST_COURANT = 1.0;
/** Each step that succeeds forgives this share of those that the reach has made fail. */
const FORGIVEN = 0.1;

/** Starts afresh from the reach's stages and discharges. */
export function startBoxes(reach: Block): void {
  reach.copy(Common.Discharge, Box.Flow);
  restartBoxes(reach);
  reach[Field.PeakDischarge] = 0;
}

export function beginBoxes(reach: Block, job: Column): void {
  reach[Field.Step] = job[Job.Length];
  reach[Field.Theta] = job.is(Job.IsAbrupt) ? 1 : reach[Field.UsualTheta];
  predictBoxes(reach, job[Job.Ahead]);
}

export function lineariseBoxes(reach: Block): void {
  assembleBoxes(reach);
  lineariseEnd(firstEnd(reach));
  lineariseEnd(lastEnd(reach));
  close(reach);
  crossEnd(reach, firstEnd(reach));
  crossEnd(reach, lastEnd(reach));
}

function crossEnd(reach: Block, end: End): void {
  const newTime = reach[Field.Theta] * reach[Field.Step];
  const oldTime = reach[Field.Step] - newTime;
  cross(end, newTime * end.own(Box.Flow) + oldTime * end.own(Box.OldFlow), newTime);
}

/** Returns the size of the correction in tolerances, or `NaN` to ask for a shorter step. */
export function correctBoxes(reach: Block): f64 {
  const upper = firstEnd(reach);
  const lower = lastEnd(reach);
  applyCorrection(
    reach,
    correctionAt(reach, upper, AtEnd.StageOffset),
    correctionAt(reach, lower, AtEnd.StageOffset),
    correctionAt(reach, upper, AtEnd.FlowOffset),
    correctionAt(reach, lower, AtEnd.FlowOffset),
  );
  // The maxima pass over NaN, but the sweep carries any NaN to the ends.
  if (!isFinite(upper.own(Box.Flow) + lower.own(Box.Flow))) return NaN;
  return max(
    max(reach[Field.StageChange] / STAGE_CONVERGENCE, reach[Field.DepthChange] / DEPTH_CONVERGENCE),
    reach[Field.DischargeChange] / (DISCHARGE_CONVERGENCE * reach[Field.LargestDischarge] + NEGLIGIBLE_DISCHARGE),
  );
}

/** The longest step [s] that would have kept the error within tolerance: see `Step.lengthFor`. */
export function judgeBoxes(reach: Block, job: Column): f64 {
  measureErrors(reach, job[Job.Ahead]);
  const largest = max(reach[Field.PeakDischarge], reach[Field.LargestDischarge]);
  const miss = max(
    reach[Field.StageError] / STAGE_ERROR,
    reach[Field.DischargeError] / (DISCHARGE_ERROR * largest + NEGLIGIBLE_DISCHARGE),
  );
  const step = job[Job.Length];
  const length = step / sqrt((miss * step) / (step + job[Job.PreviousLength]));
  return length < step ? max(length, LEAST_COURANT * crossingTime(reach)) : length;
}

export function commitBoxes(reach: Block, job: Column): void {
  acceptStep(reach);
  reach[Field.PeakDischarge] = max(reach[Field.PeakDischarge], reach[Field.LargestDischarge]);
  reach[Field.Failures] *= 1 - FORGIVEN;
  if (job.is(Job.IsHeld)) restartBoxes(reach);
  announce(firstEnd(reach));
  announce(lastEnd(reach));
}

function announce(end: End): void {
  end.crossing[Across.Velocity] = end.own(Box.Flow) / end.own(Common.Area);
}
