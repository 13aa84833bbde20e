// All that the command writes to its two streams goes through here.
import { isTerminal, writeTo } from "./streams.js";

export interface VoiceOptions {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

/** ANSI colours. */
export enum Tone {
  Error = 31,
  Warning = 33,
}

let options: VoiceOptions = {};
let reply: object = {};

export function setVoice(chosen: VoiceOptions): void {
  options = chosen;
}

export function isQuiet(): boolean {
  return options.quiet === true;
}

/** A user's names must not be able to steer the terminal. */
function printable(text: string): string {
  // These are the control characters but for the line feed. Naming their class would load Unicode's tables.
  return text.replace(/[^\n -~\xa0-\uffff]/g, "\uFFFD");
}

function hasColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : isTerminal("stderr") && TERM !== "dumb";
}

export function say(text: string): void {
  if (!options.quiet && !options.json) writeTo("stdout", `${printable(text)}\n`);
}

/** Warnings and errors are never kept quiet. */
export function complain(text: string, tone?: Tone): void {
  const line = printable(text);
  writeTo("stderr", tone && hasColour() ? `\x1b[${tone}m${line}\x1b[0m\n` : `${line}\n`);
}

/** Adds to what `--json` will print. */
export function answer(facts: object): void {
  reply = { ...reply, ...facts };
}

/** The same for facts that are JSON already. They may be long, and are parsed only if they will be printed. */
export function answerInJson(text: string): void {
  if (options.json) answer(JSON.parse(text));
}

/** @param status unless the answer has its own */
export function giveAnswer(status: string): void {
  if (options.json) writeTo("stdout", `${JSON.stringify({ status, ...reply }, undefined, 2)}\n`);
}
