/** The script that holds the editor and the playground. It is loaded when one of them is first wanted. */
import type { Editors } from "../editing.ts";
import { openPlayground } from "../playground/playground.ts";
import { provide } from "../scripts.ts";
import { editInPlace } from "./in-place.ts";

provide({ editInPlace, openPlayground } satisfies Editors);
