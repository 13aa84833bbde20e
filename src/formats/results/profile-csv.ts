import type { Model } from "../../model/types.js";
import type { Outcome } from "../../network/outcome.js";
import { velocityHead } from "../../sections/depths.js";
import { Wetted } from "../../sections/wetted.js";
import { elapsed, Presenter, rounded, textCell } from "./cells.js";

export function profileHeader(model: Model): string {
  const show = new Presenter(model.units);
  const columns = [
    "reach",
    "section",
    ...["chainage", "bed", "stage"].map((stem) => show.name(stem, "length")),
    show.name("discharge", "discharge"),
    show.name("max_stage", "length"),
    show.name("max_discharge", "discharge"),
    show.name("min_discharge", "discharge"),
    "time_of_peak_s",
    show.name("velocity", "velocity"),
    "froude",
    show.name("energy", "length"),
    show.name("area", "flowArea"),
    show.name("top_width", "length"),
    ...(model.profiles.length > 0 ? ["profile"] : []),
  ];
  return `${columns.join(",")}\n`;
}

/** The rows of `profile.csv`: the last state at every computational point, and its extremes. */
export function* profileRows({ model, reaches }: Outcome, profile?: string): Generator<string> {
  const show = new Presenter(model.units);
  const wetted = new Wetted();
  for (const reach of reaches) {
    const reachName = textCell(reach.channel.reach.id);
    for (const [index, section] of reach.channel.sections.entries()) {
      const surface = (stage: number): number => (stage > section.sill ? stage : section.bed);
      const stage = surface(reach.stages[index]);
      const discharge = reach.discharges[index];
      const { area, topWidth } = section.at(stage, wetted);
      const velocity = area > 0 ? discharge / area : 0;
      const cells = [
        reachName,
        textCell(section.name),
        ...[section.chainage, section.bed, stage].map((length) => show.cell(length, "length")),
        show.cell(discharge, "discharge"),
        show.cell(surface(reach.maxStage[index]), "length"),
        show.cell(reach.maxDischarge[index], "discharge"),
        show.cell(reach.minDischarge[index], "discharge"),
        elapsed(reach.timeOfMaxStage[index]),
        show.cell(velocity, "velocity"),
        area > 0 ? rounded(Math.abs(velocity) / Math.sqrt((model.gravity * area) / topWidth)) : 0,
        show.cell(area > 0 ? stage + velocityHead(wetted, discharge, model.gravity) : stage, "length"),
        show.cell(area, "flowArea"),
        show.cell(topWidth, "length"),
        ...(profile === undefined ? [] : [textCell(profile)]),
      ];
      yield `${cells.join(",")}\n`;
    }
  }
}
