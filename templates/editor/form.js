// The form: the model's fields in blocks and lists, with the less common ones folded away.

import { control, idOf, markets } from "./controls.js";
import { $, button, h, show } from "./dom.js";
import { at, draft } from "./draft.js";
import { adder, cards, paragraphs, table } from "./lists.js";
import { messages, problemsAt } from "./problems.js";
import { model } from "./server.js";
import { showLine } from "./text.js";
import { together } from "./together.js";
import { focusIn, fold, reveal, view } from "./view.js";

const RADIO_KEYS = Object.keys(model.fields.keys.radios.item.keys);
const isOfUse = (name) => name === "population" || (name !== "rules" && RADIO_KEYS.includes(name));
// Every other key of the top level goes under the last heading.
const SECTIONS = {
  Markets: ["rules"],
  Device: ["device"],
  Use: Object.keys(model.fields.keys).filter(isOfUse),
  Radios: ["radios"],
  "Transmitting together": ["simultaneous", "antenna_spacing"],
  Report: [],
};
const COLUMNS = 3;

export const isFilled = (node) =>
  Boolean(node && (node.text || node.locked || node.text === undefined));
const hasKeys = (field) => Object.keys(field?.keys ?? {}).length > 0;
const isLarge = (field) =>
  field.name !== "simultaneous" &&
  (field.prose ||
    field.suffixes.length > 0 ||
    hasKeys(field.item) ||
    (hasKeys(field) && !field.free));

export function showForm() {
  if (!draft.form) {
    const line = draft.checked?.problems[0]?.line ?? 1;
    const why = h("p", {}, "The form cannot show this file until its text is mended.");
    return show(
      $("form"),
      h(
        "div.empty",
        {},
        why,
        button("Go to the line", () => showLine(line)),
      ),
    );
  }
  const placed = [...Object.values(SECTIONS).flat(), !at(["format"]) && "format"];
  const rest = Object.keys(model.fields.keys).filter((name) => !placed.includes(name));
  const section = ([title, names], index) =>
    h(
      "section",
      { id: `section-${index}` },
      h("h2", {}, title),
      block(model.fields, [], names.length ? names : rest),
    );
  const focused = document.activeElement;
  const place = focused.closest("#form [id]")?.id.replace(/-(field|problems|actions)$/, "");
  show($("form"), Object.entries(SECTIONS).map(section), others([]));
  // A value that now takes another shape has new controls.
  if (place && !focused.isConnected) focusIn($(place));
}

/** A key that has a value or a problem is never folded away. */
function block(holder, path, names) {
  const foldId = `${idOf(path)}-more-${path.length ? "" : names[0]}`;
  const isOpen = view.folds.get(foldId) ?? false;
  const fields = names.map((name) => holder.keys[name]);
  const rank = (field) => (isOpen ? model.topics.indexOf(field.topic) : 0);
  fields.sort((one, other) => rank(one) - rank(other) || isLarge(one) - isLarge(other));
  const stays = (field) => {
    const here = [...path, field.name];
    if (isFilled(at(here)) || problemsAt(here, true).length) view.seen.add(idOf(here));
    return view.seen.has(idOf(here)) || (field.common && !isStoodInFor(field, path));
  };
  const folded = fields.filter((field) => !stays(field));
  const shown = isOpen ? fields : fields.filter((field) => !folded.includes(field));
  const plain = folded.filter((field) => !field.topic).map((field) => field.label);
  const topics = model.topics.filter((topic) => folded.some((field) => field.topic === topic));
  const hint = [...plain.slice(0, 4), ...topics].join(", ") + (plain[4] ? "…" : "");
  const heading = ({ topic }, index) =>
    isOpen && topic && topic !== shown[index - 1]?.topic && h("h3.wide", {}, topic);
  const toggle = button(
    isOpen ? "Fewer" : ["More", h("span.aside", {}, ` ${hint}`)],
    () => {
      fold(foldId, !isOpen);
      if (!isOpen) focusIn($(idOf([...path, (folded.find((f) => !f.topic) ?? folded[0]).name])));
    },
    { id: foldId, class: "more", "aria-expanded": isOpen },
  );
  return h(
    "div.fields",
    {},
    inRows(
      shown.map((field, index) => [heading(field, index), entry(field, [...path, field.name])]),
    ),
    (isOpen || folded.length > 0) && toggle,
  );
}

/** A field's messages go under its row, so that the fields beside it stay where they are. */
function inRows(entries) {
  const placed = [];
  let [held, taken] = [[], 0];
  for (const each of entries.flat(Infinity).filter(Boolean)) {
    const classes = each.props.class ?? "";
    if (classes.includes("problems")) {
      held.push(each);
      continue;
    }
    const width = classes.includes("double") ? 2 : classes === "field" ? 1 : COLUMNS;
    if (taken + width > COLUMNS) {
      placed.push(held);
      [held, taken] = [[], 0];
    }
    placed.push(each);
    taken += width;
  }
  return [placed, held];
}

/** A frequency is not asked for beside a technology, nor a power beside a table. */
function isStoodInFor(field, path) {
  const others = model.alternatives.find((keys) => keys.includes(field.name));
  return others && [...others, "modes", "from"].some((key) => isFilled(at([...path, key])));
}

function entry(field, path) {
  // What is half typed may already read as another shape.
  const node = $(idOf(path))?.beingTyped ? { text: $(idOf(path)).value || " " } : at(path);
  if (field.name === "rules") return markets(field, path);
  if (path.join() === "simultaneous") return together(field);
  if (node?.locked) return control(field, path);
  if (field.keys.file && hasKeys(field.item) && !node?.items) return table(field, path);
  if (hasKeys(field.item)) {
    if (node?.items || !(node?.text || field.suffixes.length)) return cards(field, path);
    return control(field, path, field.label, !node?.text && adder(field, path));
  }
  if (field.prose && field.item && field.name !== "address") return paragraphs(field, path);
  if (!hasKeys(field)) return control(field, path);
  const isBlock = node?.keys || (!field.free && !Object.keys(field.choices).length);
  if (isBlock || path.join() === "device" || (!node?.text && view.folds.get(idOf(path)))) {
    return group(field, path);
  }
  const inParts = () => reveal([...path, Object.keys(field.keys)[0]]);
  const words = model.markets[0] in field.keys ? "By market" : "Type it here";
  const label = { class: "quiet", "aria-label": `${words}: ${field.label}` };
  return control(field, path, field.label, !node?.text && button(words, inParts, label));
}

export function keysOf(field, path) {
  const names = Object.keys(field.keys);
  return [messages(problemsAt(path)), block(field, path, names), others(path)];
}

function group(field, path) {
  const isSection = Object.values(SECTIONS).some((names) => names.join() === path.join());
  return h(
    "fieldset.wide",
    { id: idOf(path), class: !isSection && "block" },
    h("legend", { class: isSection && "unseen" }, field.label),
    keysOf(field, path),
  );
}

function others(path) {
  const keys = at(path)?.others ?? [];
  const link = ({ key, line }) => button(key, () => showLine(line), { class: "link" });
  return (
    keys.length > 0 && h("p.others", {}, "Only in the Text view: ", keys.slice(0, 12).map(link))
  );
}
