import type { CrossingSide } from "../../model/structures.js";
import type { Survey, Table } from "../../model/types.js";
import { CrossSection } from "../../sections/cross-section.js";
import { groundPieces, type Piece, trapezoidSurvey, WALL_HEIGHT } from "../../sections/ground.js";
import { changed } from "../../sections/interpolate.js";
import {
  deckSlabs,
  leveeSlabs,
  type Opening,
  openingOf,
  pierSlabs,
  type Slab,
  skylineOf,
} from "../../sections/slabs.js";
import { type Approach, approachOf } from "./approach.js";
import { Face } from "./face.js";

/** A trapezoid's sides are drawn this high above the deck [m]. */
const FREEBOARD = 50;

/** One side of a crossing: the river's section beside it, and the section just inside. Each is built when it is needed. */
export class Side {
  readonly opening: Opening;
  /** The road, and the ground or the levees beyond its ends. */
  readonly crest: Table;
  readonly hasPiers: boolean;
  private readonly top: Table;
  private readonly survey: Survey;
  private readonly fill: readonly Slab[];
  private readonly piers: readonly Slab[];
  private approaches: ((stage: number) => Approach) | undefined;
  private readonly faces = new Map<string, Face>();

  constructor(
    private readonly river: CrossSection,
    { deck, abutments, piers, inside }: CrossingSide,
    private readonly gravity: number,
  ) {
    const top = Math.max(...deck.tops);
    const [own, outer] = [inside?.shape ?? river.source.shape, river.source.shape];
    const survey = own.type === "survey" ? own : trapezoidSurvey(own, Math.max(0, top - own.bed) + FREEBOARD);
    // The river's ineffective areas and levees hold inside too.
    const { ineffective, leftLevee, rightLevee } = outer.type === "survey" ? outer : survey;
    this.survey = { ...survey, ineffective, leftLevee, rightLevee };
    const ground = groundPieces(this.survey);
    this.fill = [deck, ...abutments].flatMap(deckSlabs);
    this.top = skylineOf(ground, this.fill);
    const levees = leveeSlabs(this.survey);
    this.crest = levees.length > 0 ? skylineOf(ground, [...this.fill, ...levees]) : this.top;
    const gross = openingOf(ground, this.fill);
    const { soffit } = gross;
    this.piers = piers.flatMap(({ station, widths }) =>
      pierSlabs(station, widths, Number.isFinite(soffit) ? soffit : top),
    );
    this.hasPiers = piers.length > 0;
    this.opening = this.hasPiers ? openingOf(ground, [...this.fill, ...this.piers]) : gross;
  }

  get outer(): Face {
    return this.face("outer", undefined);
  }

  /** With the water that goes over the road. */
  get inner(): Face {
    return this.face("inner", () => [...this.fill, ...this.piers]);
  }

  get withoutPiers(): Face {
    return this.hasPiers ? this.face("without piers", () => this.fill) : this.inner;
  }

  /** Under the deck alone. */
  get under(): Face {
    return this.face("under", () => [...this.fill, ...this.piers, ...wallOver(this.top)]);
  }

  approach(stage: number): Approach {
    this.approaches ??= approachOf(this.survey, this.fill);
    return this.approaches(stage);
  }

  private face(name: string, slabs: (() => readonly Slab[]) | undefined): Face {
    const { river, survey } = this;
    const known = this.faces.get(name);
    if (known) return known;
    const section = slabs
      ? new CrossSection(changed(river.source, { shape: survey }), river.method, undefined, slabs())
      : river;
    const face = new Face(section, this.gravity);
    this.faces.set(name, face);
    return face;
  }
}

function wallOver({ x, y }: Table): Slab[] {
  const pieces = x.slice(1).map((right, point): Piece => {
    return { left: x[point], right, leftElevation: y[point], rightElevation: y[point + 1] };
  });
  return pieces.map(({ left, right, leftElevation, rightElevation }) => ({
    left,
    right,
    underside: [leftElevation, rightElevation],
    top: [leftElevation + WALL_HEIGHT, rightElevation + WALL_HEIGHT],
  }));
}
