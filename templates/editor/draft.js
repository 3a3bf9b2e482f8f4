// The open spec: its text, which is the only record, its history, and its latest check.

import { ask } from "./server.js";
import { complain } from "./dialogs.js";

const HALF_TYPED_MS = 800; // "17" on the way to "17 dBm" is not yet worth an error
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export const draft = Object.assign(new EventTarget(), {
  name: "",
  text: "",
  /** The text as the form shows it; null if it is not keys and values. */
  form: null,
  saved: { text: "", version: "" },
  /** Verdicts, problems and tables. */
  checked: null,
  undone: [],
  done: [],
  /** The folder's files. */
  files: [],
});

const waiting = [];
let working = null;
let run = null;
let checking = false;
let wanted = 0;
let typedAt = 0;

const tell = (what) => draft.dispatchEvent(new Event(what));
export const isUnsaved = () => draft.text !== draft.saved.text || waiting.length > 0;
export const isEditing = () => waiting.length > 0;
export const isChecking = () => checking || isEditing();
export const settled = () => working;

export async function open(name) {
  await settled();
  const saved = await ask("open", { name });
  const { form } = await ask("edit", { text: saved.text });
  Object.assign(draft, {
    name,
    saved,
    form,
    text: saved.text,
    checked: null,
    done: [],
    undone: [],
  });
  endTyping();
  recheck();
  tell("opened");
}

/** Changes made while typing in one control are one step to undo. Resolves to whether it took. */
export function change(changes, control) {
  return enqueue({ changes }, control);
}

export function replaceText(text, control) {
  return enqueue({ text }, control);
}

export const undo = () => enqueue({ from: "done", to: "undone" });
export const redo = () => enqueue({ from: "undone", to: "done" });

export function endTyping() {
  if (run) run.control.beingTyped = false;
  run = null;
}

function enqueue(job, control) {
  if (run?.control !== control) endTyping();
  if (control) {
    run ??= { control };
    control.beingTyped = true;
    typedAt = performance.now();
    // Each keystroke is applied to the text from before the first, so only the last one matters.
    if (waiting.length > 1 && waiting.at(-1).run === run) waiting.pop().resolve(true);
  }
  const taken = new Promise((resolve) => waiting.push({ ...job, run, resolve }));
  if (waiting.length === 1) working = work();
  tell("busy");
  return taken;
}

async function work() {
  const finished = [];
  while (waiting.length) {
    const job = waiting[0];
    const taken = await apply(job).catch((error) => {
      // Text is kept whatever the server says: it may be all that is left of the work.
      if (job.text !== undefined) draft.text = job.text;
      else endTyping();
      complain(error);
    });
    finished.push(() => job.resolve(Boolean(taken)));
    waiting.shift();
  }
  recheck();
  tell("edited");
  finished.forEach((resolve) => resolve());
}

async function apply({ changes, text, from, to, run }) {
  while (from && draft[from].at(-1) === draft.text) draft[from].pop();
  if (from && !draft[from].length) return false;
  const base = from ? draft[from].at(-1) : (text ?? run?.base ?? draft.text);
  const edited = await ask("edit", { text: base, changes });
  if (from) {
    draft[from].pop();
    draft[to].push(draft.text);
  } else if (run?.base === undefined && edited.text !== draft.text) {
    draft.done.push(draft.text);
    draft.undone = [];
    if (run) run.base = draft.text;
  }
  return Object.assign(draft, edited);
}

/** One check runs at a time, and only that of the latest text is shown. */
export async function recheck() {
  wanted += 1;
  if (checking) return;
  checking = true;
  try {
    for (let turn; turn !== wanted || isEditing();) {
      await settled();
      turn = wanted;
      const began = performance.now();
      const checked = await ask("check", { name: draft.name, text: draft.text });
      checked.took = performance.now() - began;
      const isCurrent = () => turn === wanted && !isEditing();
      const isHalfTyped = () => run && performance.now() < typedAt + HALF_TYPED_MS;
      while (!checked.markets.length && isCurrent() && isHalfTyped()) await sleep(15);
      if (isCurrent()) draft.checked = checked;
    }
  } catch (error) {
    draft.checked = null;
    complain(error);
  }
  checking = false;
  tell("checked");
}

export async function listFiles() {
  draft.files = (await ask("files")).files;
}

/** What the form holds at a path of keys and places. */
export function at(path) {
  return path.reduce((node, step) => (node?.items ?? node?.keys)?.[step], draft.form);
}

/** A name that comes from a module file is known only from the check. */
export function radioNames() {
  const name = ({ keys }, index) =>
    keys?.name?.text || (keys?.from && draft.checked?.radios[index]);
  return (at(["radios"])?.items ?? []).map((radio, index) => name(radio, index) || "");
}
