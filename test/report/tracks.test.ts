import { expect, test } from "vitest";
import { ResultFolder } from "../../src/formats/results/result-folder.js";
import { Thinner } from "../../src/report/gather/thinner.js";
import { Tracks } from "../../src/report/gather/tracks.js";
import { packFlows, packLevels } from "../../src/report/packed.js";
import { modelFolder } from "../support/command.js";

test("a track that has waited on disk is the one thinned as the rows came", () => {
  const packers = { stage: packLevels, discharge: packFlows };
  const capacities = Array.from({ length: 600 }, (_, site) => 40 + site);
  const folder = new ResultFolder(modelFolder());
  const tracks = new Tracks(packers, capacities, () => folder.scratch("tracks"));
  const thinners = capacities.map((capacity) => new Thinner(packers, capacity));
  // That is more than two blocks of rows.
  for (let time = 0; time < 1000; time++) {
    const rows = capacities.map((_, site) => ({
      stage: time % 7 ? Math.sin(site + time / 9) : undefined,
      discharge: site * time,
    }));
    tracks.add(time, rows);
    for (const [site, row] of rows.entries()) thinners[site].add(time, row);
  }
  for (const site of [0, 1, 300, 599]) expect(tracks.track(site)).toEqual(thinners[site].track());
  folder.discard();
});
