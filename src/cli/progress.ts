import { describeDuration } from "../model/units.js";
import { now } from "./stopwatch.js";
import { isTerminal, writeTo } from "./streams.js";
import { isQuiet } from "./voice.js";

/** Nothing is shown in the first second [ms]. After that a terminal's line is redrawn, and a log gets new ones. */
const FIRST_DELAY = 1000;
const TERMINAL_INTERVAL = 200;
const LOG_INTERVAL = 10_000;

export class Progress {
  private readonly began = now();
  private next = this.began + FIRST_DELAY;
  private isDrawn = false;

  /**
   * @param share of the work since this began that is done
   * @param lineOf is given the time that is left
   */
  update(share: number, lineOf: (left: string) => string): void {
    const moment = now();
    if (moment < this.next || !(share > 0) || isQuiet()) return;
    const line = lineOf(describeDuration(Math.ceil(((moment - this.began) / 1000) * Math.max(0, 1 / share - 1))));
    this.isDrawn = isTerminal("stderr");
    writeTo("stderr", this.isDrawn ? `\r\x1b[K${line}` : `${line}\n`);
    this.next = moment + (this.isDrawn ? TERMINAL_INTERVAL : LOG_INTERVAL);
  }

  clear(): void {
    if (this.isDrawn) writeTo("stderr", "\r\x1b[K");
    this.isDrawn = false;
  }
}
