// The installed command. It only starts `main.ts`, in chunks whose compiled code can be cached, as a module's cannot.
import { Chunks } from "./chunks.js";

new Chunks(new URL("command/", import.meta.url)).start();
