// Straight channels from formulas, run through the whole engine.
import { Simulation } from "../support/engine.js";
import { modelOf, range } from "../support/models.js";

export const G = 9.81;
export const CLOSED = { type: "closed" };

const at = (value, x) => (typeof value === "function" ? value(x) : value);

/** A value that jumps at a place. A section on the jump has the mean, as its cell has. */
export const jump = (place, above, below) => (x) =>
  Math.abs(x - place) < 1e-9 ? (above + below) / 2 : x < place ? above : below;

export const evenly = (from, to, intervals) => range(intervals + 1).map((i) => from + ((to - from) * i) / intervals);

/** The middles of so many equal cells, as most papers lay their grids. */
export const centres = (from, to, cells) => range(cells).map((i) => from + ((to - from) * (i + 0.5)) / cells);

/** The mean of a smooth function over a cell of some width, by Gauss's rule of three points. */
export const cellMean = (f, width) => (x) => {
  const offset = (Math.sqrt(0.6) * width) / 2;
  return (5 * f(x - offset) + 8 * f(x) + 5 * f(x + offset)) / 18;
};

/** The model of a flume. Each of `bed`, `width`, `sideSlope`, `stage` and `discharge` is a number or a function of x. */
export function flumeModel({
  scheme,
  x,
  duration,
  bed = 0,
  width = 1,
  sideSlope = 0,
  section = undefined,
  manning = 0,
  gravity = G,
  stage = undefined,
  discharge = 0,
  inlet = CLOSED,
  outlet = CLOSED,
  step = undefined,
  reach = {},
}) {
  const shapeAt = section ?? ((own) => ({ bed: at(bed, own), width: at(width, own), sideSlope: at(sideSlope, own) }));
  const table = (value) => x.map((own) => [own - x[0], at(value, own)]);
  return {
    gravity,
    // One step of the network, unless `step` is given, so that the scheme's own steps have its Courant number.
    time: { duration, output: duration, step: step ?? duration, control: "fixed" },
    nodes: { inlet, outlet },
    reaches: {
      flume: {
        from: "inlet",
        to: "outlet",
        scheme,
        manning,
        sections: x.map((own) => ({ chainage: own - x[0], ...shapeAt(own) })),
        ...(stage !== undefined && { initial: { stage: table(stage), discharge: table(discharge) } }),
        ...reach,
      },
    },
  };
}

/**
 * Runs a flume, from `stage` if that is given and else from steady flow. `step` is the longest step [s], and so a
 * paper's fixed one if the Courant number allows more. `discharges` are as a run reports them, from the faces;
 * `cellDischarges` and `extras` are the scheme's own. The `cost` is in section-steps.
 */
export function flume(plan) {
  const document = flumeModel(plan);
  if (plan.isControlled) document.time = { duration: plan.duration, output: plan.duration };
  const simulation = new Simulation(modelOf(document));
  simulation.runTo();
  const { reaches, volume, sectionSteps, warnings } = simulation.outcome();
  const [{ stages, discharges, channel }] = reaches;
  return {
    x: plan.x,
    stages: [...stages],
    depths: channel.sections.map(({ bed }, index) => stages[index] - bed),
    discharges: [...discharges],
    cellDischarges: [...(simulation.elements.reaches[0].subSteps?.oldDischarges ?? discharges)],
    extras: simulation.elements.reaches[0].subSteps?.oldExtras.slice(stages.length + 1),
    volumeError: Math.abs(volume.relativeError),
    cost: sectionSteps,
    codes: warnings.map(({ code }) => code),
  };
}

/**
 * A periodic problem on so many cells, with the cells' means as its data. It is run between walls, with `margin`
 * periods more on either side, which must be more than a wave travels.
 */
export function periodicFlume({ from, to, cells, margin, bed = 0, stage, discharge = 0, ...plan }) {
  const width = (to - from) / cells;
  const more = Math.ceil(margin * cells);
  const mean = (value) => (typeof value === "function" ? cellMean(value, width) : value);
  const x = centres(from - more * width, to + more * width, cells + 2 * more);
  const whole = flume({ ...plan, x, bed: mean(bed), stage: mean(stage), discharge: mean(discharge) });
  const own = (value) => (Array.isArray(value) && value.length === x.length ? value.slice(more, more + cells) : value);
  const result = Object.fromEntries(Object.entries(whole).map(([key, value]) => [key, own(value)]));
  return { ...result, cost: Math.round((whole.cost * cells) / x.length) };
}
