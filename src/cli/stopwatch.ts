/** [ms] since the process began. `performance.now` would first load Node's tools for measuring. */
export function now(): number {
  return 1000 * process.uptime();
}
