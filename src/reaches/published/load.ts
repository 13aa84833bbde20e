// The published schemes are loaded only for a model that names one.
type Published = typeof import("./index.js");

/** Code, and no state of any run. */
let loaded: Published | undefined;

export async function loadPublishedSchemes(): Promise<Published> {
  loaded ??= await import("./index.js");
  return loaded;
}

export function publishedSchemes(): Published {
  if (!loaded) throw new Error("The published schemes have not been loaded.");
  return loaded;
}
