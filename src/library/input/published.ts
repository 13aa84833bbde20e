import type { PublishedOptions, STEADY_SCHEMES, UNSTEADY_SCHEMES } from "../../model/published.js";

type WithOptions<
  Table extends Record<string, readonly (keyof PublishedOptions)[]>,
  Shared extends keyof PublishedOptions,
> = {
  [Name in keyof Table]: { readonly type: Name } & Pick<PublishedOptions, Table[Name][number] | Shared>;
}[keyof Table];

/** A scheme from the literature, with its options. */
export type PublishedSchemeInput =
  WithOptions<typeof UNSTEADY_SCHEMES, "courant"> | WithOptions<typeof STEADY_SCHEMES, never>;
