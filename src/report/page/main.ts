import "./charts/sharpness.js";
import { DATA_ID, type Report } from "../data.js";
import { Context } from "./context.js";
import { element } from "./dom.js";
import { networkView } from "./network/view.js";
import { prepareForPrint } from "./paper.js";
import { profileView } from "./profile/view.js";
import { calibrationPage } from "./study/calibration.js";
import { ensemblePage } from "./study/ensemble.js";
import type { Page } from "./study/parts.js";
import { heading } from "./views/heading.js";
import { hydrographsView } from "./views/hydrographs.js";
import { ledgerView } from "./views/ledger.js";
import { ratingsView } from "./views/ratings.js";
import { reservoirsView } from "./views/reservoirs.js";
import { schemesView } from "./views/schemes.js";
import { structuresView } from "./views/structures.js";
import { verdictView } from "./views/verdict.js";
import { warningsView } from "./views/warnings.js";

async function readReport(): Promise<Report> {
  const text = atob(document.getElementById(DATA_ID)?.textContent ?? "");
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function runsPage(runs: Report["runs"]): Page {
  const context = new Context(runs);
  const network = networkView(context);
  const views = [
    verdictView(context),
    schemesView(context),
    hydrographsView(context),
    network,
    profileView(context),
    reservoirsView(context),
    structuresView(context),
    ratingsView(context),
    ledgerView(context),
    warningsView(context),
  ].filter((view) => view !== undefined);
  // Every place is on the network, so that is the last resort.
  context.visitors = [...views.filter((view) => view !== network), network];
  return { header: heading(context), views };
}

function build({ runs, study, version }: Report): void {
  const page = !study ? runsPage(runs) : study.kind === "ensemble" ? ensemblePage(study) : calibrationPage(study);
  const views = page.views.filter((view) => view !== undefined);
  const links = views.map(({ id, title }) => Object.assign(element("a", title), { href: `#${id}` }));
  const sections = views.map(({ id, title, content }) =>
    Object.assign(element("section", element("h2", title), ...content), { id }),
  );
  const footer = element(
    "footer",
    `Written by Thalweg ${version}. Charts by uPlot${study ? "" : ", and the map by Leaflet"}.`,
  );
  document.body.append(page.header, element("nav", ...links), element("main", ...sections), footer);
  for (const view of views) view.mount?.();
  prepareForPrint();
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

readReport()
  .then(build)
  .catch((error: unknown) => {
    document.body.prepend(element("p.banner", `This report could not be shown: ${error}`));
    throw error;
  });
