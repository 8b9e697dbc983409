/** The entry of the bundle that holds `typeproof check` alone. */
import { runCheck } from "../check.ts";
import { exitWith } from "../exit.ts";

void exitWith(() => runCheck(process.argv.slice(3)));
