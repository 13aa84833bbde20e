// Loaded into a process whose memory is measured, to say at its end how much it took.
const { existsSync, readFileSync, writeSync } = require("node:fs");

const STATUS = "/proc/self/status";

process.on("exit", () => {
  // Linux counts the parent's memory in `maxRSS`, and only the process's own here.
  const own = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
  writeSync(2, `\npeak kilobytes: ${own ?? process.resourceUsage().maxRSS}\n`);
});
