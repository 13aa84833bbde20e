import { DATA_ID } from "./data.js";
import { LICENCES, SCRIPT, STYLE } from "./page.generated.js";

const BEGINNING = "<!doctype html>\n<!-- Written by Thalweg -->\n";
const DATA_TAG = `<script id="${DATA_ID}" type="application/octet-stream">`;
/** The browser itself then refuses any request. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** The page around its data, which is in base64. No name of the user's is in its markup: the script sets them all as text. */
export function pageAround(): [beforeData: string, afterData: string] {
  const before = `${BEGINNING}<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Thalweg report</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>
<noscript>This report needs JavaScript. The same results are in the CSV files beside it.</noscript>
${DATA_TAG}`;
  const after = `</script>
<script>${SCRIPT}</script>
<!-- This page includes uPlot and Leaflet, under these licences.

${LICENCES}-->
</body>
</html>
`;
  return [before, after];
}

/** The data in a page, if the text is one. */
export function dataOf(page: string): string | undefined {
  const tag = page.indexOf(DATA_TAG);
  return tag < 0 ? undefined : page.slice(tag + DATA_TAG.length, page.indexOf("</script>", tag));
}
