import { readdirSync } from "node:fs";

const folder = new URL("./papers/", import.meta.url);

/** Each file there exports its `paper`, by author and year, and its `checks`. It may add what `cannotBeRun`, and why. */
export const PAPERS = await Promise.all(
  readdirSync(folder)
    .sort()
    .map(async (file) => ({ file, ...(await import(new URL(file, folder).href)) })),
);
