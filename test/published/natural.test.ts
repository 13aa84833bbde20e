// What the schemes for natural rivers must do beyond their declared abilities.
import { describe, expect, test } from "vitest";
import { LIMITERS } from "../../src/model/published.js";
import { NATURAL_PRESETS } from "../../src/reaches/published/natural/presets.js";
import { loadModel, Simulation } from "../support/engine.js";
import { expectWithinShare } from "../support/expect.js";
import { normalDepth, spread } from "../support/models.js";
import { damBreak, largestError, relativeL1 } from "./exact.js";
import { evenly, flume, jump } from "./flume.js";

describe.each(Object.keys(NATURAL_PRESETS))("%s", (scheme) => {
  test("a ripple dies away in a frictionless lake whose sections undulate", () => {
    const bed = (x) => 4 * Math.sin((Math.PI * x) / 1500) ** 2 + Math.abs(Math.sin(x / 37));
    const stage = (x) => (x === 300 ? 12.01 : 12);
    for (const [halfPeriod, swing] of [
      [125, 12],
      [90, 25],
    ]) {
      const width = (x) => 30 + swing * Math.cos((Math.PI * x) / halfPeriod);
      const { stages } = flume({ scheme, x: evenly(0, 1500, 50), bed, width, stage, duration: 6000 });
      expect(spread(stages)).toBeLessThan(0.002);
    }
  });

  test.each([5, 50])("%i m³/s has its normal depth where the bed falls 0.8 m between sections", (discharge) => {
    const channel = { width: 20, manning: 0.03, slope: 4e-4 };
    const ends = { inlet: { type: "inflow", discharge }, outlet: { type: "normal-depth", slope: channel.slope } };
    const bed = (x) => -channel.slope * x;
    const { depths } = flume({ ...channel, ...ends, scheme, x: evenly(0, 20_000, 10), bed, duration: 1e5, step: 3600 });
    for (const depth of depths) expectWithinShare(depth, normalDepth(channel, discharge), 0.01);
  });

  test("a strong dam break leaves no standing drop at the dam", () => {
    const [coarse, fine] = [100, 400].map((intervals) => {
      const x = evenly(0, 100, intervals);
      const { depths } = flume({
        scheme: { type: scheme, courant: NATURAL_PRESETS[scheme].mostCourant },
        x,
        duration: 7,
        stage: jump(50, 1, 0.01),
      });
      const exact = x.map((own) => damBreak(1, 0.01)((own - 50) / 7).depth);
      const nearDam = (values) => values.slice(0.45 * intervals, 0.55 * intervals);
      return largestError(nearDam(depths), nearDam(exact));
    });
    expect(fine).toBeLessThan(coarse / 2);
    expect(fine).toBeLessThan(0.02);
  });
});

// Catella's scheme has no diffusion, and there it sways by centimetres, with a warning.
test.each(Object.keys(NATURAL_PRESETS).filter((scheme) => scheme !== "catella"))(
  "%s holds steady the Yom's low flow, which barely covers the steps between its sections",
  async (scheme) => {
    const simulation = new Simulation(await loadModel("networks/yom", { scheme }));
    simulation.runTo(3600);
    expect(simulation.outcome().warnings.map(({ code }) => code)).not.toContain("unsettled-start");
  },
);

test("catella treats a flow up the reach as it does one down it", () => {
  const plan = { scheme: "catella", x: evenly(0, 100, 100), duration: 7 };
  const [down, up] = [jump(50, 1, 0.1), jump(50, 0.1, 1)].map((stage) => flume({ ...plan, stage }).depths);
  expect(largestError(down, up.reverse())).toBeLessThan(1e-9);
});

test.each(["lee-lax-wendroff", "lee-maccormack"])("%s is sharper than lee-roe, and least so with minmod", (type) => {
  const x = evenly(0, 100, 200);
  const exact = x.map((own) => damBreak(1, 0.5)((own - 50) / 8).depth);
  const errorOf = (scheme) => relativeL1(flume({ scheme, x, duration: 8, stage: jump(50, 1, 0.5) }).depths, exact);
  const ofMinmod = errorOf(type);
  expect(ofMinmod).toBeLessThan(errorOf("lee-roe"));
  for (const limiter of LIMITERS.slice(1)) expect(errorOf({ type, limiter }), limiter).toBeLessThan(ofMinmod);
});
