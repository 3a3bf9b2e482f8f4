// One labelled control for one value.

import { guarded } from "./dialogs.js";
import { $, button, h } from "./dom.js";
import { at, change } from "./draft.js";
import { chooseFile, filesBeside, upload } from "./files.js";
import { messages, problemsAt } from "./problems.js";
import { model } from "./server.js";
import { showLine } from "./text.js";

export const idOf = (path) => `at-${path.map((step) => encodeURIComponent(step)).join("/")}`;
export const set = (path, value, control) => change([{ do: "set", path, value }], control);
const squashed = (word) => word.toLowerCase().replace(/[\s_/-]/g, "");

export function control(field, path, label = field.label, ...beside) {
  const id = idOf(path);
  const node = $(id)?.beingTyped ? { ...at(path), text: $(id).value, locked: false } : at(path);
  const problems = problemsAt(path, true);
  const props = {
    id,
    value: node?.text ?? "",
    "aria-invalid": problems.some((problem) => problem.kind === "error"),
    "aria-describedby": `${id}-problems ${id}-help`,
    oninput: (event) => set(path, event.target.value, event.target),
  };
  const box = h(
    "div.field",
    { id: `${id}-field`, class: widthOf(field, node, id), "data-help": helpOf(field) },
    h("label", { for: id }, label, node?.spelled && h("span.aside", {}, ` as ${node.spelled}`)),
    h("div.row", {}, input(field, node, path, props), beside),
    h("span", { id: `${id}-help`, hidden: true }, field.help),
    node?.read && h("p.aside", {}, `Read as ${node.read}`),
    node?.shared && h("p.aside", {}, "Shared: a change also reaches the places that refer to it."),
  );
  return [box, messages(problems, `${id}-problems`)];
}

/** By what it first held, so that no field moves while one is typed in. */
function widthOf(field, node, id) {
  if ($(`${id}-field`) && !node?.locked) return $(`${id}-field`).classList[1];
  const isWordy = /^[A-Z][a-z]+ .{9}/.test(field.examples[0] ?? "");
  const length = Math.max(node?.text?.length ?? 0, isWordy ? 20 : 0);
  if (field.prose || field.suffixes.length || field.name === "columns" || length > 44)
    return "wide";
  return (
    (length > 19 || node?.locked || (!length && Object.keys(field.keys).length > 0)) && "double"
  );
}

function helpOf({ label, help, examples }) {
  const more = examples.length > 1 ? ` For example: ${examples.join("  ·  ")}` : "";
  return help ? `${label}: ${help}${more}` : null;
}

function input(field, node, path, props) {
  if (node && (node.locked || node.text === undefined)) {
    const edit = button("Edit as text", () => showLine(node.line));
    return [h("input", { ...props, readonly: true, placeholder: "Only in the Text view" }), edit];
  }
  const choices = Object.entries(field.choices);
  if (choices.length && !field.free && !node?.items) return select(field, path, choices, props);
  const placeholder = inherited(field, path) || (field.examples[0] && `e.g. ${field.examples[0]}`);
  if (field.prose || props.value.includes("\n")) return h("textarea", { ...props, placeholder });
  const suggested = field.suffixes.length
    ? filesBeside(field.suffixes)
    : Object.keys(field.choices);
  const list = suggested.length ? `${props.id}-list` : null;
  const browse = guarded(async () => {
    const file = await chooseFile(field.suffixes);
    if (file) await set(path, await upload(file));
  });
  return [
    h("input", { ...props, placeholder, list, autocomplete: "off", spellcheck: "false" }),
    list &&
      h(
        "datalist",
        { id: list },
        suggested.map((value) => h("option", { value })),
      ),
    field.suffixes.length > 0 &&
      button("Browse…", browse, { "aria-label": `Browse: ${field.label}` }),
  ];
}

/** What an empty field of a radio or a mode comes to, if the spec says so further up. */
function inherited({ name }, path) {
  const isOfMode = path[2] === "modes" && path.length === 5;
  if (path[0] !== "radios" || !(isOfMode || path.length === 3) || name === "name") return "";
  const rivals = model.alternatives.find((keys) => keys.includes(name)) ?? [];
  if (rivals.some((key) => at([...path.slice(0, -1), key])?.text)) return "";
  const radios = isOfMode && at([...path.slice(0, 2), name])?.text;
  if (radios) return `radio’s ${radios}`;
  return !hasModule(path) && at([name])?.text && `device’s ${at([name]).text}`;
}

/** Its file may give any key, and the page does not know which. */
const hasModule = (path) => path[0] === "radios" && at([...path.slice(0, 2), "from"])?.text;

function select(field, path, choices, props) {
  // What was typed stays on show, even if it is another spelling or no choice at all.
  const known = choices.find(([choice]) => squashed(choice) === squashed(props.value));
  const usual =
    inherited(field, path) || (!hasModule(path) && field.help.match(/Default: ([\w-]+)\./)?.[1]);
  const all = [["", usual ? `Default (${usual})` : "Default"], ...choices];
  if (props.value && !known) all.push([props.value, props.value]);
  return h(
    "select",
    { ...props, value: known?.[0] ?? props.value },
    all.map(([value, label]) => h("option", { value }, label)),
  );
}

export function tick(label, checked, onchange, props) {
  return h("label.tick", {}, h("input", { type: "checkbox", checked, onchange, ...props }), label);
}

/** The labels of the boxes that are ticked, as they stand now and not as they were last drawn. */
export function ticked(event) {
  const boxes = event.target.closest(".ticks").querySelectorAll(":checked");
  return [...boxes].map((box) => box.dataset.value);
}

export function markets(field, path) {
  const node = at(path);
  if (node?.ticked === null) return control(field, path);
  const chosen = node?.ticked ?? (path.length === 1 ? model.markets : []);
  const onchange = (event) => {
    const now = ticked(event);
    set(path, [...new Set([...chosen.filter((name) => now.includes(name)), ...now])]);
  };
  const box = ([name, title]) =>
    tick(title, chosen.includes(name), onchange, { "data-value": name });
  return h(
    "fieldset.field.wide",
    { id: idOf(path), "data-help": helpOf(field) },
    h("legend", { class: path.length === 1 && "unseen" }, field.label),
    h("div.ticks", {}, Object.entries(field.choices).map(box)),
    // Notes come and go with every error elsewhere, and here they would shift the whole form.
    messages(problemsAt(path, true).filter((problem) => problem.kind !== "warning")),
  );
}
