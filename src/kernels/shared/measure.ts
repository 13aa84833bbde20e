import { coupleByDebord } from "./debord";
import { Form, firstAbove, Outline, Part, Segment, Sides, Surveyed, Zone } from "./outline";
import { flowShare, unitVelocity } from "./water";

/**
 * The water that stands at a stage over an outline. At a sudden change, the state just below it. Where the water spreads
 * over flat ground inside one panel, A·R^(2/3) collapses although the river carries no less. Conveyance is then held
 * level, except in HEC-RAS's forms and under a lid, where it may truly fall.
 */
export function measure<List extends Shared.Numbers, Wet extends Shared.Water>(
  outline: List,
  stage: number,
  water: Wet,
): void {
  measureUnheld(outline, stage, water);
  const form = outline[Outline.Form] as i32;
  if (form === Form.Trapezoid || form === Form.Hec || stage >= outline[Surveyed.LowestCeiling]) return;
  const start = outline[Surveyed.Holds] as i32;
  const count = ((outline[Surveyed.End] as i32) - start) >> 1;
  if (count === 0) return;
  const above = firstAbove(outline, start, start + count, stage);
  if (above > start) water.conveyance = Math.max(water.conveyance, outline[above - 1 + count]);
}

/** As `measure`, with the conveyance as the formula gives it. */
export function measureUnheld<List extends Shared.Numbers, Wet extends Shared.Water>(
  outline: List,
  stage: number,
  water: Wet,
): void {
  for (let part = 0; part < 3; part++) {
    water.partArea[part] = 0;
    water.partConveyance[part] = 0;
    water.partPerimeter[part] = 0;
    water.partResistance[part] = 0;
  }
  const form = outline[Outline.Form] as i32;
  if (form === Form.Trapezoid) measureTrapezoid(outline, stage, water);
  else measurePanels(outline, stage, water);
  if (form === Form.Hec) takeAlphaFromParts(water);
  else if (form === Form.Debord) coupleByDebord(water);
}

function measureTrapezoid<List extends Shared.Numbers, Wet extends Shared.Water>(
  outline: List,
  stage: number,
  water: Wet,
): void {
  const depth = stage > outline[Outline.Sill] ? stage - outline[Outline.Sill] : 0.0;
  const width = depth > 0 ? outline[Sides.Width] : 0.0;
  const slope = outline[Sides.Slope];
  const area = depth * (width + slope * depth);
  const perimeter = width + 2 * depth * Math.sqrt(1 + slope * slope);
  const resistance = perimeter * outline[Sides.Resistance];
  water.area = area;
  water.topWidth = width + 2 * slope * depth;
  water.moment = depth * depth * (width / 2 + (slope * depth) / 3);
  water.conveyance = area > 0 ? area * unitVelocity(area, resistance) : 0.0;
  water.alpha = 1;
  water.beta = 1;
  water.channelStorage = area;
  water.floodplainStorage = 0;
  water.partArea[Part.Channel] = area;
  water.partConveyance[Part.Channel] = water.conveyance;
  water.partPerimeter[Part.Channel] = perimeter;
  water.partResistance[Part.Channel] = resistance;
}

function measurePanels<List extends Shared.Numbers, Wet extends Shared.Water>(
  outline: List,
  stage: number,
  water: Wet,
): void {
  let topWidth = 0.0;
  let sixMoments = 0.0;
  let panelArea = 0.0;
  let panelResistance = 0.0;
  let momentumSum = 0.0;
  let energySum = 0.0;
  water.channelStorage = 0;
  water.floodplainStorage = 0;

  const lastEnd = outline[Surveyed.Bends] as i32;
  for (let zone: i32 = Surveyed.Zones; zone < lastEnd; ) {
    const part = outline[zone + Zone.Part] as i32;
    const first = outline[zone + Zone.Segments] as i32;
    const end = outline[zone + Zone.End] as i32;
    const isFlooded = stage > outline[zone + Zone.FloodsAbove];
    const conveys = stage > outline[zone + Zone.ConveysAbove];
    const deadBelow = outline[zone + Zone.DeadBelow];
    let resistance = outline[zone + Zone.Resistance];
    if (first > zone + Zone.Roughening) resistance *= roughening(outline, zone + Zone.Roughening, first, stage);
    let storage = 0.0;
    let perimeter = 0.0;

    for (let segment = first; segment < end; segment += Segment.Count) {
      const low = outline[segment + Segment.Low];
      if (stage > low && isFlooded) {
        const high = outline[segment + Segment.High];
        const isUnder = stage >= high;
        const wetShare = isUnder ? 1.0 : (stage - low) / (high - low);
        const width = wetShare * outline[segment + Segment.Width];
        let deepest = stage - low;
        let shallowest = isUnder ? stage - high : 0.0;
        const stored = (width * (deepest + shallowest)) / 2;
        storage += stored;
        if (conveys) {
          panelArea += stored;
          if (deadBelow > low) {
            panelArea -= outline[segment + Segment.Width] * meanDepth(low, high, deadBelow);
            deepest = stage - deadBelow;
            shallowest = Math.min(deepest, shallowest);
          }
          const length = wetShare * outline[segment + Segment.Length];
          panelResistance += length * resistance;
          perimeter += length;
          topWidth += width;
          sixMoments += width * (deepest * deepest + deepest * shallowest + shallowest * shallowest);
        }
      }
      if (stage > outline[segment + Segment.EndsPanelUpTo]) continue;
      if (panelArea > 0) {
        const velocity = unitVelocity(panelArea, panelResistance);
        const conveyance = panelArea * velocity;
        water.partArea[part] = water.partArea[part] + panelArea;
        water.partConveyance[part] = water.partConveyance[part] + conveyance;
        water.partResistance[part] = water.partResistance[part] + panelResistance;
        momentumSum += conveyance * velocity;
        energySum += conveyance * velocity * velocity;
      }
      panelArea = 0;
      panelResistance = 0;
    }
    water.partPerimeter[part] = water.partPerimeter[part] + perimeter;
    if (part === Part.Channel) water.channelStorage += storage;
    else water.floodplainStorage += storage;
    zone = end;
  }

  const area = water.partArea[0] + water.partArea[1] + water.partArea[2];
  const conveyance = water.partConveyance[0] + water.partConveyance[1] + water.partConveyance[2];
  const meanVelocity = conveyance / area;
  water.area = area;
  water.topWidth = topWidth;
  water.moment = sixMoments / 6;
  water.conveyance = conveyance;
  water.beta = area > 0 ? momentumSum / (conveyance * meanVelocity) : 1.0;
  water.alpha = area > 0 ? energySum / (conveyance * meanVelocity * meanVelocity) : 1.0;
}

/** The area between a segment and a level above its low end, over the segment's width [m]. */
function meanDepth(low: number, high: number, level: number): number {
  return level >= high ? level - (low + high) / 2 : ((level - low) * (level - low)) / (2 * (high - low));
}

/** (n/n₀)^1.5 at a stage, from a zone's table. Outside its rows, the nearest value holds. */
function roughening<List extends Shared.Numbers>(outline: List, start: i32, end: i32, stage: number): number {
  const rows = (end - start) >> 1;
  const next = firstAbove(outline, start, start + rows, stage);
  let multiple = outline[(next > start ? next - 1 : next) + rows];
  if (next > start && next < start + rows) {
    multiple += ((outline[next + rows] - multiple) * (stage - outline[next - 1])) / (outline[next] - outline[next - 1]);
  }
  return multiple * Math.sqrt(multiple);
}

/** Takes α from left bank, channel and right bank alone, as HEC-RAS does. */
function takeAlphaFromParts<Wet extends Shared.Water>(water: Wet): void {
  if (water.area === 0) return;
  water.alpha = 0;
  for (let part = 0; part < 3; part++) {
    if (!(water.partArea[part] > 0)) continue;
    const share = flowShare(water, part);
    const speed = (share * water.area) / water.partArea[part];
    water.alpha += share * speed * speed;
  }
}
