import type { Trouble } from "../../coupling/link.js";
import { DRY_DEPTH } from "../../kernels/layout.js";
import { NEGLIGIBLE_DISCHARGE } from "../../kernels/tolerances.js";
import { listOf } from "../../model/input/wording.js";
import type { Problem } from "../../model/problems.js";
import { isSteadyOnly, type PublishedScheme } from "../../model/published.js";
import type { Reach, UnitSystem } from "../../model/types.js";
import { describeSection } from "../../sections/channel.js";
import type { CrossSection } from "../../sections/cross-section.js";
import { type Abilities, SECTION_KINDS, type SectionKind } from "./preset.js";
import { abilitiesOf, PRESETS } from "./presets.js";
import { sectionKindOf } from "./shapes.js";
import type { Water } from "./water.js";

/** Intervals that differ from the first by less than this share are even: chainages are often rounded. */
const EVEN_SPACING = 1e-3;
/** Stages that differ by less than this [m] are one level. */
const SAME_LEVEL = 1e-9;
/** How many other published schemes a refusal names. */
const MOST_NAMED = 2;

const TAKES: Record<SectionKind, string> = {
  "one rectangle": "rectangular sections of one width",
  rectangles: "rectangular sections",
  trapezoids: "trapezoids",
  surveyed: "surveyed sections",
};

type Needs = { -readonly [Key in Exclude<keyof Abilities, "order">]: Abilities[Key] };
type Flag = Exclude<keyof Needs, "sections">;
const FLAGS: readonly Flag[] = ["unevenSpacing", "dryBeds", "stillWater", "supercritical"];

function meets(abilities: Abilities, needs: Needs): boolean {
  const takesSections = SECTION_KINDS.indexOf(abilities.sections) >= SECTION_KINDS.indexOf(needs.sections);
  return takesSections && FLAGS.every((flag) => abilities[flag] || !needs[flag]);
}

/** Holds a reach to what its scheme can do, and names schemes that can do what it cannot. */
export class Fit {
  readonly abilities: Abilities;
  /** What the reach has been seen to need so far. */
  private readonly needs: Needs;
  /** The section at the top of the first interval that is unlike the first. */
  private readonly uneven: number;

  constructor(
    private readonly reach: Reach,
    private readonly sections: readonly CrossSection[],
    private readonly scheme: PublishedScheme,
    private readonly units: UnitSystem,
  ) {
    this.abilities = abilitiesOf(scheme.type);
    const gaps = sections.slice(1).map((lower, index) => lower.chainage - sections[index].chainage);
    this.uneven = gaps.findIndex((gap) => Math.abs(gap / gaps[0] - 1) > EVEN_SPACING);
    const sources = sections.map(({ source }) => source);
    this.needs = {
      sections: sectionKindOf(reach, sources),
      unevenSpacing: this.uneven >= 0,
      dryBeds: false,
      stillWater: false,
      supercritical: false,
    };
  }

  ofSections(): Problem | undefined {
    const { abilities, needs, scheme } = this;
    if (this.sections.some(({ crown }) => Number.isFinite(crown)))
      return { ...this.problem("cannot follow the pressure under a lid"), remedy: "Use implicit-fv or preissmann." };
    if (SECTION_KINDS.indexOf(abilities.sections) < SECTION_KINDS.indexOf(needs.sections)) {
      const has = needs.sections === "rectangles" ? "rectangles of different widths" : TAKES[needs.sections];
      return this.problem(`takes only ${TAKES[abilities.sections]}, and the reach has ${this.reach.ice ? "ice" : has}`);
    }
    if (needs.unevenSpacing && !abilities.unevenSpacing)
      return this.problem(`needs evenly spaced sections, and the spacing changes at ${this.place(this.uneven)}`);
    const most = isSteadyOnly(scheme.type) ? 0 : PRESETS[scheme.type].mostCourant;
    if ((scheme.courant ?? 0) > most)
      return {
        ...this.problem(`is not stable at a Courant number of ${scheme.courant}`),
        remedy: `Give at most ${most}.`,
      };
    return undefined;
  }

  /** For the water with which a run begins. */
  ofStart(stages: ArrayLike<number>, discharges: ArrayLike<number>): Problem | undefined {
    const { sections, abilities, needs } = this;
    const isDry = (section: number): boolean => !(stages[section] - sections[section].sill > DRY_DEPTH);
    const dry = sections.findIndex((_, section) => isDry(section));
    const still = sections.findIndex(
      ({ sill }, section) =>
        section > 0 &&
        !isDry(section) &&
        Math.abs(stages[section] - stages[section - 1]) < SAME_LEVEL &&
        Math.abs(discharges[section]) < NEGLIGIBLE_DISCHARGE &&
        (sill !== sections[section - 1].sill || needs.sections !== "one rectangle"),
    );
    needs.dryBeds = dry >= 0;
    needs.stillWater = still >= 0;
    if (needs.dryBeds && !abilities.dryBeds)
      return this.problem(`cannot follow a dry bed, and ${this.place(dry)} starts dry`);
    if (needs.stillWater && !abilities.stillWater)
      return this.problem(`would set still water moving where the bed is not level, as at ${this.place(still)}`);
    return undefined;
  }

  /** For the water after a sub-step. */
  ofRun(water: Water, gravity: number): Trouble | undefined {
    const { depths, discharges } = water;
    const { dryBeds, supercritical } = this.abilities;
    for (let cell = 0; cell < depths.length; cell++) {
      if (!Number.isFinite(discharges[cell] + water.stored[cell])) return this.breakdown(water);
      if (!dryBeds && depths[cell] <= DRY_DEPTH)
        return this.trouble(cell, "cannot follow a bed that falls dry", "dryBeds");
      if (!supercritical && water.froudeSquared(gravity, cell) > 1)
        return this.trouble(cell, "cannot follow supercritical flow", "supercritical");
    }
    return undefined;
  }

  /** For a run that has blown up: it names the fastest water. */
  breakdown({ discharges, areas, depths }: Water): Trouble {
    const speeds = discharges.map((discharge, cell) =>
      depths[cell] <= DRY_DEPTH ? 0 : Math.abs(discharge / areas[cell]),
    );
    const fastest = speeds.reduce((worst, speed, cell) => (speed <= speeds[worst] ? worst : cell), 0);
    const remedy = "Give it a lower courant, or closer sections; or use implicit-fv or godunov.";
    return { place: this.place(fastest), cause: `${this.scheme.type} has become unstable.`, remedy };
  }

  private trouble(section: number, what: string, need: Flag): Trouble {
    const remedy = this.remedy({ ...this.needs, [need]: true });
    return { place: this.place(section), cause: `${this.scheme.type} ${what}.`, remedy };
  }

  private problem(what: string): Problem {
    const path = ["reaches", this.reach.id, "scheme"];
    return { code: "scheme-limit", path, message: `${this.scheme.type} ${what}.`, remedy: this.remedy(this.needs) };
  }

  private remedy(needs: Needs): string {
    if (isSteadyOnly(this.scheme.type)) return "Use auto, which solves the energy equation on any sections.";
    const fitting = Object.entries(PRESETS).flatMap(([name, { abilities }]) => (meets(abilities, needs) ? [name] : []));
    return `Use ${listOf([...fitting.slice(0, MOST_NAMED), "godunov", "implicit-fv"])}. \`thalweg schemes\` shows what each can do.`;
  }

  private place(section: number): string {
    return describeSection(this.reach, this.sections[section], this.units);
  }
}
