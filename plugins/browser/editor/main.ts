/** The script that holds the editor and the playground. It is loaded when one of them is first wanted. */
import type { CreateEditors } from "../editing.ts";
import { openPlayground } from "../playground/playground.ts";
import { provide } from "../scripts.ts";
import { installChecker } from "./checking.ts";
import { createSessions } from "./sessions.ts";

provide((({ checker, pythons }) => {
  installChecker(checker);
  return { ...createSessions(pythons), openPlayground: (host) => openPlayground(host, pythons) };
}) satisfies CreateEditors);
