import { placeOfJump } from "../bump-flows.js";
import { near, nearShare } from "../check.js";
import { evenly, flume, G } from "../flume.js";

export const paper = "Hubbard 2001";

function constriction(scheme, throat, froude, outlet) {
  const discharge = froude * Math.sqrt(G);
  return flume({
    scheme,
    x: evenly(0, 3, 75),
    width: (x) => (Math.abs(x - 1.5) <= 0.5 ? 1 - (1 - throat) * Math.cos(Math.PI * (x - 1.5)) ** 2 : 1),
    stage: 1,
    discharge,
    duration: 20,
    step: 10,
    inlet: { type: "inflow", discharge, ...(froude > 1 && { stage: 1 }) },
    outlet,
  });
}

function regimes(scheme, share) {
  const [held, free] = [{ type: "stage", stage: 1 }, { type: "free" }];
  const slow = constriction(scheme, 0.9, 0.5, held);
  const jumping = constriction(scheme, 0.9, 0.67, held);
  const choked = constriction(scheme, 0.9, 1.2, free);
  const fast = constriction(scheme, 0.9, 2, free);
  const narrow = constriction(scheme, 0.4, 0.5, free);
  const inThroat = ({ depths }) => (depths[37] + depths[38]) / 2;
  const row = (what, expected, ours, { cost }) => ({ what, scheme, expected, from: "exact", ours, cost });
  return [
    nearShare(row("Throat 0.9, Froude 0.5: depth in the throat", 0.95623, inThroat(slow), slow), share),
    nearShare(row("Throat 0.9, Froude 0.67: depth at the inlet", 1.01366, jumping.depths[0], jumping), share),
    near(row("Throat 0.9, Froude 0.67: place of the jump", 1.7288, placeOfJump(jumping), jumping), 0.08),
    nearShare(row("Throat 0.9, Froude 1.2: depth at the inlet", 1.49496, choked.depths[0], choked), share),
    nearShare(row("Throat 0.9, Froude 2: depth in the throat", 1.15769, inThroat(fast), fast), share),
    nearShare(row("Throat 0.4, Froude 0.5: depth at the inlet", 1.6972, narrow.depths[0], narrow), share),
  ];
}

export const checks = [
  {
    title: "Steady flows through a constriction",
    setting:
      "A channel 3 long and 1 wide narrows to a throat, with 76 sections. It starts 1 deep at a Froude number, and runs for " +
      "20 s. Depths are held to 1% at second order and 5% at first, and the jump to two intervals.",
    run: () =>
      ["source-upwind", "hydrostatic"].flatMap((type) => [
        ...regimes({ type, order: 2 }, 0.01),
        ...regimes(type, 0.05),
      ]),
  },
];

export const cannotBeRun =
  "the channel of four constrictions, which is not fully given, and the flows in two dimensions.";
