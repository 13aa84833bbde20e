import { constants } from "node:os";
import { complain } from "./voice.js";

export const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Ends the process at an interrupt, after tidying up. Returns what stops it listening.
 * @param aftermath what the user is told of the results
 */
export function onInterrupt(tidy: () => void, aftermath: string): () => void {
  const interrupt = (signal: NodeJS.Signals): void => {
    tidy();
    complain(`\nInterrupted. ${aftermath}`);
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of INTERRUPTS) process.on(signal, interrupt);
  return () => {
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
  };
}
