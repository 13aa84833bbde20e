import { describeDuration } from "../model/units.js";
import { now } from "./stopwatch.js";
import { isTerminal, writeTo } from "./streams.js";
import { isQuiet } from "./voice.js";

/** A run shows nothing in its first second [ms]. After that a terminal's line is redrawn, and a log gets new ones. */
const FIRST_DELAY = 1000;
const TERMINAL_INTERVAL = 200;
const LOG_INTERVAL = 10_000;

export class Progress {
  private readonly began = now();
  private next = this.began + FIRST_DELAY;
  private isDrawn = false;

  /** @param duration of the run [s] */
  constructor(private readonly duration: number) {}

  update(time: number): void {
    const moment = now();
    if (moment < this.next || time <= 0 || isQuiet()) return;
    const share = time / this.duration;
    const left = Math.ceil(((moment - this.began) / 1000) * (1 / share - 1));
    const line = `${Math.floor(100 * share)}%, at ${describeDuration(time)}; about ${describeDuration(left)} to go`;
    this.isDrawn = isTerminal("stderr");
    writeTo("stderr", this.isDrawn ? `\r\x1b[K${line}` : `${line}\n`);
    this.next = moment + (this.isDrawn ? TERMINAL_INTERVAL : LOG_INTERVAL);
  }

  clear(): void {
    if (this.isDrawn) writeTo("stderr", "\r\x1b[K");
  }
}
