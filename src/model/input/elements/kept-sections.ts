import type { SectionSource } from "../schema/values.js";
import type { Site } from "../site.js";
import type { SectionDraft } from "./section.js";
import type { SectionSink } from "./section-details.js";
import { readSectionFile } from "./section-file.js";

interface Filed {
  readonly draft: SectionDraft;
  readonly row: Site;
}

/** Reads a file of sections, unless they have been kept from an earlier reading. */
export function readKeptSections(source: SectionSource, list: SectionSink, site: Site): void {
  const { kept } = site.settings;
  if (!kept) {
    readSectionFile(source, list, site);
    return;
  }
  const request = JSON.stringify([source, site.settings.units]);
  const known = kept.get<readonly Filed[]>(site.path, request);
  if (known) {
    for (const { draft, row } of known) list.add(movedTo(site, draft), site.alongside(row));
    return;
  }
  const filed: Filed[] = [];
  const recorder: SectionSink = {
    get count(): number {
      return list.count;
    },
    pass: (chainage, row) => list.pass(chainage, row),
    add: (draft, row) => {
      filed.push({ draft, row });
      list.add(draft, row);
    },
  };
  const problemsBefore = site.findings.count;
  readSectionFile(source, recorder, site);
  if (site.findings.count === problemsBefore) kept.set(site.path, request, filed);
}

/** The draft, with its faults reported to this reading. */
function movedTo(site: Site, draft: SectionDraft): SectionDraft {
  const { shape } = draft;
  if (shape.type === "trapezoid") return draft;
  return { ...draft, shape: { ...shape, siteOfPoint: (point) => site.alongside(shape.siteOfPoint(point)) } };
}
