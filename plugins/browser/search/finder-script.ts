/** The script that brings MiniSearch, when the search is first opened. */
import { provide } from "../scripts.ts";
import { createFinder } from "./finder.ts";

provide(createFinder);
