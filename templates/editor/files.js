// Saving, downloading, and bringing files into the folder.

import { complain, labelled, notify, question } from "./dialogs.js";
import { h } from "./dom.js";
import { draft, isUnsaved, listFiles, open, recheck, replaceText, settled } from "./draft.js";
import { ask, model } from "./server.js";

export const baseName = (path) => path.split("/").at(-1);
export const stem = (path) => baseName(path).replace(/\.[^.]*$/, "");

let saving = null;

/** Resolves to whether the work is now on disk. */
export function save() {
  saving ??= write().finally(() => {
    saving = null;
    draft.dispatchEvent(new Event("saved"));
  });
  return saving;
}

async function write() {
  await settled();
  const { name, text, saved } = draft;
  try {
    const { version } = await ask("save", { name, text, version: saved.version });
    draft.saved = { text, version };
    return true;
  } catch (error) {
    return error.status === 409 ? conflict(error.message) : complain(error);
  }
}

/** Either answer keeps both versions, each in a file of its own. */
function conflict(cause) {
  const theirs = draft.name;
  const keepBoth = async ({ copy }) => {
    const { text } = draft;
    const { name, version } = await ask("copy", { name: theirs, title: copy.value, text });
    Object.assign(draft, { name, saved: { text, version } });
    notify(`Yours is saved as ${name}.`);
    recheck();
    return true;
  };
  const turnToTheirs = async (controls) => {
    await keepBoth(controls);
    await open(theirs).catch(complain);
    return true;
  };
  const name = `${stem(theirs)} (my copy).yaml`;
  return question(
    "The file has changed on disk",
    [
      h("p", {}, `${cause} It is left as it is, and your version will be saved as a copy.`),
      labelled("Name for your copy", h("input", { name: "copy", value: name })),
    ],
    [
      ["Go on with my copy", keepBoth],
      ["Go on with the other", turnToTheirs],
    ],
  );
}

/** Back from another program, in which the spec or one of its tables may have been saved. */
export async function catchUp() {
  const { name, saved } = draft;
  const [now] = await Promise.all([ask("open", { name }).catch(() => saved), listFiles()]);
  if (now.version === saved.version || draft.saved !== saved || isUnsaved()) return recheck();
  draft.saved = now;
  await replaceText(now.text);
  notify(`${name} changed on disk, and was opened again.`);
}

/** Resolves to whether the spec may be closed. */
export async function mayLeave() {
  if (!isUnsaved()) return true;
  const answer = await question(
    `Save your changes to ${baseName(draft.name)}?`,
    h("p", {}, "If you do not, they are lost."),
    [
      ["Save", () => "save"],
      ["Don’t save", () => "drop"],
    ],
  );
  return answer === "save" ? save() : answer === "drop";
}

export async function download(format) {
  await settled();
  const file = `${stem(draft.name)}.${format}`;
  notify(`Making ${file}…`, "working");
  const made = await ask("download", { name: draft.name, text: draft.text, format });
  const bytes = Uint8Array.from(atob(made.content), (each) => each.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  const unsaved = isUnsaved() ? " It has changes that are not yet saved in the spec." : "";
  const warned = made.warnings.map((warning) => ` Note: ${warning}.`).join("");
  notify(`Downloaded ${file}.${unsaved}${warned}`, warned ? "caution" : "news");
}

/** Copies a file to beside the spec, and gives the name that it has there. */
export async function upload(file) {
  if (file.size > model.largest) {
    throw new Error(
      `${file.name} is over the limit of ${model.largest / 1e6} MB; make it smaller.`,
    );
  }
  const query = new URLSearchParams({ name: draft.name, file: file.name });
  const placed = await ask(`upload?${query}`, file);
  await listFiles();
  return placed.file;
}

export function chooseFile(suffixes) {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.accept = suffixes.join();
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve(input.files[0]);
    input.click();
  });
}

export const hasSuffix = (name, suffixes) => suffixes.some((s) => name.toLowerCase().endsWith(s));

/** The files at or below the spec, as it would name them. */
export function filesBeside(suffixes) {
  const folder = draft.name.slice(0, -baseName(draft.name).length);
  return draft.files
    .filter((file) => file !== draft.name && file.startsWith(folder) && hasSuffix(file, suffixes))
    .map((file) => file.slice(folder.length));
}
