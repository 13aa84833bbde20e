import { existsSync } from "node:fs";
import { refusal } from "../../formats/refusal.js";
import { fileNamed, pathOf } from "../../formats/table-file.js";
import { readBytes } from "../../formats/text-file.js";
import { quote } from "../../model/input/wording.js";
import { InputError, type Place } from "../../model/problems.js";
import { digestOf } from "../digest.js";
import type { Job, Order, OwnFile } from "../plan.js";
import { isOwnFile } from "../variant.js";

/** The files that members name. Only their paths are held; each is read again when its member's turn comes. */
export class MemberFiles {
  private readonly named = new Map<string, OwnFile>();
  private readonly paths = new Map<string, string>();

  /** @param folders the table's and the model's, in either of which a file may lie */
  constructor(private readonly folders: readonly string[]) {}

  /** Throws an `InputError` if there is no such file, or one in each folder that differ. */
  find(name: string, place: Place): OwnFile {
    const known = this.named.get(name);
    if (known) return known;
    const candidates = this.folders.map((folder) => pathOf(fileNamed(name), folder));
    const found = candidates.filter((path) => existsSync(path));
    const digests = (found.length > 0 ? found : candidates).map((path) => digestOf(bytesAt(path, name, place)));
    if (new Set(digests).size > 1) {
      const message = `${quote(name)} may be ${found.join(" or ")}, which differ.`;
      throw refusal(place, "conflict", message, "Rename one of them.");
    }
    const file = { name, digest: digests[0] };
    this.named.set(name, file);
    this.paths.set(file.digest, found[0]);
    return file;
  }

  readonly bytesOf = ({ digest }: OwnFile): { file: string; bytes: Buffer } => {
    const file = String(this.paths.get(digest));
    const bytes = readBytes(file);
    if (digestOf(bytes) === digest) return { file, bytes };
    throw refusal({ file }, "conflict", "The file has changed since the study began.", "Run the same command again.");
  };

  readonly orderOf = (job: Job): Order => {
    const files = job.values
      .filter(isOwnFile)
      .map((file) => [file.digest, this.bytesOf(file).bytes.toString("base64")]);
    return { ...job, files: Object.fromEntries(files) };
  };
}

function bytesAt(path: string, name: string, place: Place): Buffer {
  try {
    return readBytes(path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ code, message, remedy }] = error.problems;
    throw refusal(place, code, `Cannot use ${quote(name)}. ${message}`, remedy);
  }
}
