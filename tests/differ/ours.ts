/** Our side of a round. A throw, an `internal` diagnostic or a hang is an outcome like any other. */
import { createContext, Script } from "node:vm";
import { createChecker, type Checker } from "../../checker/index.ts";
import type { Outcome } from "./causes.ts";
import { MAIN_FILE, type Program } from "./programs.ts";

export function createOurSide(create: () => Checker = createChecker, secondsPerProgram = 10) {
  let checker = create();
  // A script's time limit can stop synchronous code, also that of a function from outside.
  const [script, context] = [new Script("run()"), createContext()];

  return ({ source, flags }: Program): Outcome => {
    context.run = () => checker.check({ files: { [MAIN_FILE]: source }, entry: [MAIN_FILE], flags });
    try {
      const result = script.runInContext(context, { timeout: secondsPerProgram * 1000 }) as ReturnType<
        Checker["check"]
      >;
      const internal = result.diagnostics.find(({ code }) => code === "internal");
      return internal ? { fault: `internal: ${internal.message}` } : result;
    } catch (error) {
      checker = create();
      const isHang = (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
      return { fault: isHang ? "hang" : `throw: ${String(error)}` };
    }
  };
}
