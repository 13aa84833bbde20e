// Loaded into each measured process, to say at its end how much memory it took.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(2, `\npeak kilobytes: ${process.resourceUsage().maxRSS}\n`));
