import { pipeline } from "node:stream/promises";
import { createGzip, gunzipSync } from "node:zlib";
import { version } from "../../package.json";
import { jsonPieces } from "../formats/results/json-pieces.js";
import { REPORT_FORMAT, type Report, type RunData } from "../report/data.js";
import { dataOf, pageAround } from "../report/html.js";

/** zlib's higher levels take several times as long on such data, for a few percent. */
const COMPRESSION = 3;

/** The report, its runs, a run and each of that run's lists are taken apart: a piece is at least one reach or gauge. */
const LEVELS = 4;
/** [bytes] Base64 takes three at a time. */
const BASE64_GROUP = 3;

/** Hands on the page piece by piece, since that of a large model would not fit in a string. */
export async function writeReport(
  runs: readonly RunData[],
  write: (text: string) => void,
  study?: Report["study"],
): Promise<void> {
  const report: Report = { format: REPORT_FORMAT, version, runs, study };
  const [before, after] = pageAround();
  write(before);
  let rest = Buffer.alloc(0);
  await pipeline(
    jsonPieces(report, LEVELS),
    createGzip({ level: COMPRESSION }),
    async (chunks: AsyncIterable<Buffer>) => {
      for await (const chunk of chunks) {
        const bytes = Buffer.concat([rest, chunk]);
        const whole = bytes.length - (bytes.length % BASE64_GROUP);
        write(bytes.toString("base64", 0, whole));
        rest = bytes.subarray(whole);
      }
    },
  );
  write(rest.toString("base64") + after);
}

/** What a page holds, unless it is no report or has been damaged. */
export function reportIn(page: string): Report | undefined {
  try {
    return JSON.parse(gunzipSync(Buffer.from(dataOf(page) ?? "", "base64")).toString());
  } catch {
    return undefined;
  }
}
