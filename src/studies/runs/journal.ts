import { closeSync, fstatSync, ftruncateSync, openSync, readSync, writeFileSync } from "node:fs";
import { refusal } from "../../formats/refusal.js";
import { DIGEST_LENGTH, digestOf } from "../digest.js";
import { LENGTH_BYTES, type Note, NUMBER_BYTES } from "../result.js";

const BEGINNING = Buffer.from("Thalweg journal 1\n");
/** A record is its key, the digest of key and result, and the result's length; and then the result. */
const HEAD_BYTES = 2 * DIGEST_LENGTH + LENGTH_BYTES;

/** Where a result's parts lie in the file [bytes]. */
interface Entry {
  readonly note: number;
  readonly numbers: number;
  readonly end: number;
}

/** The results of finished runs, by their keys. */
export interface Results {
  note(key: string): Note;
  /** By default all of them. */
  numbers(key: string, first?: number, count?: number): Float64Array;
}

/**
 * A file of results, to which each is added as it comes. Only their places are held in memory.
 * A record that was cut short or damaged is dropped with all after it, and those runs are done again.
 */
export class Journal implements Results {
  private readonly descriptor: number;
  private readonly entries = new Map<string, Entry>();
  private size = BEGINNING.length;

  /** Throws an `InputError` if the file is there and is no journal. */
  constructor(
    readonly file: string,
    mode: "read" | "add",
  ) {
    this.descriptor = openSync(file, mode === "add" ? "a+" : "r");
    const { size } = fstatSync(this.descriptor);
    const start = this.read(0, Math.min(size, BEGINNING.length));
    if (!start.equals(BEGINNING.subarray(0, start.length))) {
      this.close();
      throw refusal({ file }, "bad-file", "This is not a journal of this version's.", "Move it away.");
    }
    while (this.takeRecord(size));
    if (mode === "read") return;
    if (size >= this.size) ftruncateSync(this.descriptor, this.size);
    else writeFileSync(this.descriptor, BEGINNING.subarray(size));
  }

  get keys(): string[] {
    return [...this.entries.keys()];
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  /** A second result for a key is passed over. */
  add(key: string, result: Uint8Array): void {
    if (this.has(key)) return;
    const head = Buffer.alloc(HEAD_BYTES, key + digestOf(key, result));
    head.writeUInt32LE(result.length, 2 * DIGEST_LENGTH);
    const record = Buffer.concat([head, result]);
    writeFileSync(this.descriptor, record);
    this.enter(key, record.subarray(HEAD_BYTES));
  }

  note<T = Note>(key: string): T {
    const { note, numbers } = this.entry(key);
    return JSON.parse(this.read(note, numbers - note).toString());
  }

  numbers(key: string, first = 0, count = Number.POSITIVE_INFINITY): Float64Array {
    const { numbers, end } = this.entry(key);
    const from = numbers + first * NUMBER_BYTES;
    const values = new Float64Array(Math.min(count, (end - from) / NUMBER_BYTES));
    readSync(this.descriptor, values, 0, values.byteLength, from);
    return values;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private entry(key: string): Entry {
    const entry = this.entries.get(key);
    if (!entry) throw new Error(`${this.file} lacks a result.`);
    return entry;
  }

  private takeRecord(fileSize: number): boolean {
    if (this.size + HEAD_BYTES > fileSize) return false;
    const head = this.read(this.size, HEAD_BYTES);
    const length = head.readUInt32LE(2 * DIGEST_LENGTH);
    if (this.size + HEAD_BYTES + length > fileSize) return false;
    const [key, digest] = [0, DIGEST_LENGTH].map((from) => head.toString("latin1", from, from + DIGEST_LENGTH));
    const result = this.read(this.size + HEAD_BYTES, length);
    if (digestOf(key, result) !== digest) return false;
    this.enter(key, result);
    return true;
  }

  private enter(key: string, result: Buffer): void {
    const note = this.size + HEAD_BYTES + LENGTH_BYTES;
    this.size += HEAD_BYTES + result.length;
    this.entries.set(key, { note, numbers: note + result.readUInt32LE(), end: this.size });
  }

  private read(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.descriptor, bytes, 0, length, position);
    return bytes;
  }
}
