/** The playground: several files in one editor, checked as they change, with the whole state kept in the address. */
import type { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { copyText } from "../clipboard.ts";
import type { Locate } from "../editor/assistance.ts";
import { ask, createRechecker } from "../editor/checking.ts";
import {
  button,
  createStatusLine,
  element,
  errorCodesOf,
  errorCount,
  freshRoot,
  messageElement,
} from "../editor/elements.ts";
import { setFindings, setRaised } from "../editor/findings.ts";
import { createState } from "../editor/state.ts";
import { mainOf } from "../example-data.ts";
import { createRunner } from "../run/runner.ts";
import type { Outcome } from "../worker.ts";
import { createNotice, settingsFor, type Notice } from "./controls.ts";
import { LinkError, readLink, writeLink } from "./link.ts";
import { asMarkdown, obstacleToExample } from "./markdown.ts";
import style from "./playground.css";
import { createTabs } from "./tabs.ts";
import { isPythonFile, newWorkspace, programOf, type SourceFile, type Workspace } from "./workspace.ts";

/** Browsers limit how often the address may change. */
const SAVE_MILLISECONDS = 400;

export function openPlayground(host: HTMLElement, pythons: readonly string[]): { close(): void } {
  const notice = createNotice();
  let close = mount(host, pythons, orWarning(notice, readAddress) ?? newWorkspace(), notice);

  /** A link pasted over this page's own address loads no new page. If it is damaged, the reader's work stays. */
  function follow(): void {
    notice.say();
    const workspace = orWarning(notice, readAddress);
    if (!workspace) return;
    close();
    close = mount(host, pythons, workspace, notice);
  }

  addEventListener("hashchange", follow);
  return {
    close() {
      removeEventListener("hashchange", follow);
      close();
    },
  };
}

function readAddress(): Workspace | undefined {
  return readLink(location.hash.slice(1));
}

function orWarning<T>(notice: Notice, run: () => T): T | undefined {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notice.warn(error.message);
    return undefined;
  }
}

/** Gives the function that takes it down again. */
function mount(host: HTMLElement, pythons: readonly string[], workspace: Workspace, notice: Notice): () => void {
  const errorCodes = errorCodesOf(host);
  const runner = createRunner({
    pythons,
    scriptOf() {
      const program = programOf(workspace);
      return { files: program.files, main: mainOf(program, shown.name) };
    },
    showRaised: (raised) => view.dispatch({ effects: setRaised.of(raised.filter(({ file }) => file === shown.name)) }),
  });
  const status = createStatusLine("Checking…", ...runner.controls);
  const others = element("div", { className: "messages elsewhere" });
  const checks = createRechecker(() => programOf(workspace), show);
  const tabs = createTabs(workspace, notice, switchFile);
  const page = location.pathname;
  /** Each file keeps its own cursor and history. */
  const states = new WeakMap<SourceFile, EditorState>();
  let shown = workspace.files[workspace.current];
  let saving: ReturnType<typeof setTimeout> | undefined;

  function stateOf(file: SourceFile): EditorState {
    const onChange = (text: string): void => {
      file.text = text;
      changed();
    };
    const locate: Locate = (offset) =>
      isPythonFile(file.name) ? [programOf(workspace), { file: file.name, offset }] : undefined;
    const settings = { text: file.text, label: "Code", extensions: lineNumbers(), onChange, locate };
    return states.get(file) ?? createState(settings);
  }

  function switchFile(): void {
    states.set(shown, view.state);
    shown = workspace.files[workspace.current];
    view.setState(stateOf(shown));
    changed();
  }

  function changed(): void {
    checks.recheck();
    runner.changed();
    clearTimeout(saving);
    saving = setTimeout(save, SAVE_MILLISECONDS);
  }

  /** Gives the link. A site's router changes the address before it takes this page away. */
  function save(): string | undefined {
    clearTimeout(saving);
    saving = undefined;
    const fragment = location.pathname === page ? orWarning(notice, () => writeLink(workspace)) : undefined;
    if (fragment) history.replaceState(history.state, "", `#${fragment}`);
    return fragment && location.href;
  }

  function show(outcome: Outcome): void {
    const result = "problem" in outcome ? undefined : outcome;
    const diagnostics = result?.diagnostics ?? [];
    const isShown = ({ file }: { file: string }): boolean => file === shown.name;
    const hovers = result?.isBlocked ? undefined : result?.hovers.filter(isShown);
    view.dispatch({ effects: setFindings.of({ diagnostics: diagnostics.filter(isShown), hovers, errorCodes }) });
    const rest = diagnostics.filter((each) => !isShown(each));
    others.replaceChildren(...rest.map((each) => messageElement(each, errorCodes, `${each.file}:${each.line}: `)));
    tabs.showErrors(diagnostics);
    runner.showVerdict(result?.diagnostics);
    if ("problem" in outcome) status.say(outcome.problem, true);
    else if (workspace.files.some(({ name }) => isPythonFile(name))) status.say(errorCount(diagnostics));
    else status.say("Nothing is checked: no file's name ends in .py or .pyi", true);
  }

  async function offer(text: string, what: string): Promise<void> {
    if (await copyText(text)) return notice.say(`${what} is on the clipboard.`);
    const area = element("textarea", { value: text, readOnly: true, rows: 6, ariaLabel: what });
    notice.say("The browser keeps the clipboard closed. Copy it from here:", area);
    area.select();
  }

  async function copyLink(): Promise<void> {
    const link = save();
    if (link) await offer(link, "The link");
  }

  async function copyExample(): Promise<void> {
    const snapshot = structuredClone(workspace);
    const outcome = await ask("check", programOf(snapshot));
    if ("problem" in outcome) return notice.warn(outcome.problem);
    const obstacle = obstacleToExample(snapshot, outcome);
    return obstacle ? notice.warn(obstacle) : offer(asMarkdown(snapshot, outcome), "The Markdown");
  }

  const root = freshRoot(host, style);
  const copying = [button("Copy link", copyLink), button("Copy as a checked example", copyExample)];
  const toolbar = [...settingsFor(workspace, changed), element("div", { className: "actions" }, ...copying)];
  root.append(element("div", { className: "toolbar" }, ...toolbar), tabs.element, notice.element);
  const view = new EditorView({ state: stateOf(shown), parent: root, root });
  root.append(others, status.element, runner.table);
  checks.recheck();

  // A click may be on a link that leaves the page, and Back must then find the latest text.
  const saveIfDue = (): void => void (saving !== undefined && save());
  addEventListener("click", saveIfDue, { capture: true });

  return () => {
    removeEventListener("click", saveIfDue, { capture: true });
    checks.stop();
    runner.stop();
    clearTimeout(saving);
    view.destroy();
  };
}
