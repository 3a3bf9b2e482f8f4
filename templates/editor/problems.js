// Errors, doubts and warnings, in the words of the form.

import { guarded, question } from "./dialogs.js";
import { button, h } from "./dom.js";
import { at, change, draft, isChecking, recheck } from "./draft.js";
import { ask, model } from "./server.js";
import { isNamedAt } from "./table.js";
import { view, wantTable } from "./view.js";

const KINDS = { error: "", doubt: "Doubt: ", warning: "Note: " };
const LACKS_SUBJECT = /^(is|are|has|takes|needs|names|maps|holds|cannot|given)\b/;
const MOST_AT_A_FIELD = 3;
const KEYS = { ...model.fields.keys, ...model.fields.keys.radios.item.keys };
const labelled = (whole, key) => (Object.hasOwn(KEYS, key) ? `“${KEYS[key].label}”` : whole);

export const allProblems = () => draft.checked?.problems ?? [];

/** Those at `path` and, if `deep`, those anywhere inside it. */
export function problemsAt(path, deep) {
  const matches = (own) =>
    (deep || own.length === path.length) && path.every((step, index) => own[index] === step);
  return allProblems().filter((problem) => problem.paths.some(matches));
}

export function fieldAt(path) {
  const inside = (field, step) => (typeof step === "number" ? field?.item : field?.keys[step]);
  return path.reduce(inside, model.fields);
}

/** Such as "Wi-Fi › Power". */
export function placeOf(problem) {
  const path = (problem.paths[0] ?? []).filter((step) => step !== "file");
  const names = path.map((step, index) => {
    const here = path.slice(0, index + 1);
    if (typeof step === "number") return at([...here, "name"])?.text || `${step + 1}`;
    if (step === "modes" && !at(here)?.items) return "Power table";
    return !at([...here, path[index + 1], "name"])?.text && (fieldAt(here)?.label ?? step);
  });
  return names.filter(Boolean).join(" › ") || (!problem.file && `Line ${problem.line ?? 1}`);
}

export function wording({ message, in_form, file, line, key, paths, kind, alike }) {
  const path = paths[0] ?? [];
  if (path.join() === "radios" && !at(path)?.items?.length && !at(path)?.text) {
    return "Add at least one radio.";
  }
  const typedKey = key.split(".").at(-1);
  const isOwn = !file && typedKey.toLowerCase().replace(/[ -]/g, "_") === path.at(-1);
  // In the form, only values are typed.
  let text = message;
  if (view.left === "form") {
    text = (in_form ?? text).replace(/ The keys here are .*/, "");
    if (isOwn) text = text.replaceAll(`'${path.at(-1)}: `, "'");
    if (path.length === 3 && path[2] === "power" && text.startsWith("is missing")) {
      return "Type the power, or drop its table here. EIRP and measured values are under More.";
    }
    text = text.replace(/['`](\w+)['`]/g, labelled);
  }
  if (text.startsWith(file || "\n") || (file && key === path.at(-1))) {
    text = text.replace(LACKS_SUBJECT, `${fieldAt(path)?.label ?? "This"} $&`);
  } else if (file)
    text = `${[file, key || (line && `line ${line}`)].filter(Boolean).join(", ")}: ${text}`;
  else if (LACKS_SUBJECT.test(text)) {
    text = `${(isOwn && fieldAt(path)?.label) || (typedKey ? `“${typedKey}”` : "This")} ${text}`;
  } else text = text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));
  const others = alike ? ` The same goes for ${alike} more.` : "";
  return KINDS[kind] + text + (/[.?]$/.test(text) ? "" : ".") + others;
}

/** A click that only meant to be rid of a doubt must not lower the exposure unnoticed. */
const take = guarded(async (label, changes) => {
  const { name, checked } = draft;
  const { text } = await ask("edit", { text: draft.text, changes });
  const { markets } = await ask("check", { name, text });
  const lowered = checked.markets.flatMap(({ title, ratio, share }) => {
    const then = markets.find((market) => market.title === title);
    const isLower = then?.share && then.share !== share && !(then.ratio > (ratio ?? Infinity));
    return isLower
      ? [h("p", {}, `${title}: from ${share || "no figure"} to ${then.share} of the limit.`)]
      : [];
  });
  const caution = h("p", {}, "Go on only if you know that this is what the table means.");
  const answers = [[label, () => true]];
  const isMeant =
    !lowered.length || (await question("This lowers the exposure", [lowered, caution], answers));
  await (isMeant ? change(changes) : recheck());
});

/** Buttons that do what the remedy says. */
export function offers(problem) {
  const offer = ({ label, changes }) => button(label, () => isChecking() || take(label, changes));
  if (view.left !== "form" || !problem.offers) return null;
  const table = problem.paths[0].slice(0, 3);
  const isRead = draft.checked.tables.some((each) => isNamedAt(table, each));
  const see = isRead && button("See the table", () => wantTable(table), { class: "link" });
  return (isRead || problem.offers[0]) && h("span.offers", {}, problem.offers.map(offer), see);
}

export function messages(problems, id) {
  const shown = problems.slice(0, MOST_AT_A_FIELD);
  const more = problems.length - shown.length;
  const message = (problem) =>
    h("p.problem", { class: problem.kind }, wording(problem), offers(problem));
  const rest = more > 0 && h("p.problem", {}, `${more} more are listed above the report.`);
  return problems.length > 0 && h("div.problems", { id }, shown.map(message), rest);
}

/** A count for something folded away. Plain warnings get none. */
export function badge(problems) {
  const errors = problems.filter((problem) => problem.kind === "error").length;
  const doubts = problems.filter((problem) => problem.kind === "doubt").length;
  if (errors) return h("span.badge.error", {}, `${errors} to mend`);
  return doubts > 0 && h("span.badge.doubt", {}, `${doubts} to settle`);
}
