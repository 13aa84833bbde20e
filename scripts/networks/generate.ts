// Rewrites the data files of the synthetic rivers in networks/ and gis/. Every run writes the same bytes.
import { writeFileSync } from "node:fs";
import { cascade } from "./cascade.js";
import { imjin } from "./imjin.js";
import { willow } from "./willow.js";
import { yom } from "./yom.js";
import { yomObservations } from "./yom-observations.js";

function write(folder: string, files: Readonly<Record<string, string | Buffer>>): void {
  for (const [name, text] of Object.entries(files))
    writeFileSync(new URL(`../../${folder}/${name}`, import.meta.url), text);
}

write("networks/cascade", cascade());
write("networks/imjin", imjin());
write("networks/yom", yom());
write("networks/yom", await yomObservations());
write("gis", willow());
