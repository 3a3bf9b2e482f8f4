// The form: the model's fields in blocks and lists, with the less common ones folded away.

import { control, idOf, markets, set } from "./controls.js";
import { $, button, counted, h, show } from "./dom.js";
import { at, change, draft, isEditing, radioNames } from "./draft.js";
import { badge, messages, problemsAt } from "./problems.js";
import { addRadio, chooseTable, pasteCells } from "./radios.js";
import { model } from "./server.js";
import { showLine } from "./text.js";
import { together } from "./together.js";
import { focusIn, fold, reveal, view, wantTable } from "./view.js";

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
const CARDS_OPEN = 4;
const CARDS_AT_ONCE = 40;

const isFilled = (node) => Boolean(node && (node.text || node.locked || node.text === undefined));
const hasKeys = (field) => Object.keys(field?.keys ?? {}).length > 0;
const isLarge = (field) =>
  field.name !== "simultaneous" &&
  (field.prose ||
    field.suffixes.length > 0 ||
    hasKeys(field.item) ||
    (hasKeys(field) && !field.free));
const singular = (field) => field.label.toLowerCase().replace(/s$/, "");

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
  show($("form"), Object.entries(SECTIONS).map(section), others([]));
}

/** A key that has a value or a problem is never folded away. */
function block(holder, path, names) {
  const foldId = `${idOf(path)}-more-${path.length ? "" : names[0]}`;
  const isOpen = view.folds.get(foldId) ?? false;
  const fields = names.map((name) => holder.keys[name]);
  fields.sort((one, other) => isLarge(one) - isLarge(other));
  const stays = (field) => {
    const here = [...path, field.name];
    if (isFilled(at(here)) || problemsAt(here, true).length) view.seen.add(idOf(here));
    return view.seen.has(idOf(here)) || (field.common && !isStoodInFor(field, path));
  };
  const folded = fields.filter((field) => !stays(field));
  const shown = isOpen ? fields : fields.filter((field) => !folded.includes(field));
  const hint =
    folded
      .slice(0, 4)
      .map((field) => field.label)
      .join(", ") + (folded[4] ? "…" : "");
  const toggle = button(
    isOpen ? "Fewer" : ["More", h("span.aside", {}, ` ${hint}`)],
    () => {
      fold(foldId, !isOpen);
      if (!isOpen) focusIn($(idOf([...path, folded[0].name])));
    },
    { id: foldId, class: "more", "aria-expanded": isOpen },
  );
  return h(
    "div.fields",
    {},
    inRows(shown.map((field) => entry(field, [...path, field.name]))),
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
  if (field.name === "modes" && !node?.items) return table(field, path);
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
  const label = { class: "quiet", "aria-label": `${field.label} in parts` };
  return control(field, path, field.label, !node?.text && button("In parts", inParts, label));
}

function keysOf(field, path) {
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

/** Until the form is drawn again, a second click would take the next item too. */
function remover(path, title) {
  const remove = async () => {
    if (isEditing() || !(await change([{ do: "remove", path }]))) return;
    ($(`${idOf(path.slice(0, -1))}-add`) ?? $("form").querySelector("input")).focus({
      preventScroll: true,
    });
  };
  const once = (event) => event.detail < 2 && remove();
  return button("Remove", once, { class: "quiet", "aria-label": `Remove ${title}` });
}

function adder(field, path) {
  const add = async () => {
    const count = at(path)?.items?.length ?? 0;
    const [first] = Object.keys(field.item.keys);
    const value = {
      [first]: first === "name" ? `${field.label.replace(/s$/, "")} ${count + 1}` : "",
    };
    if (await change([{ do: "add", path, value }])) reveal([...path, count, first]);
  };
  const isRadios = path.join() === "radios";
  const props = { id: `${idOf(path)}-add`, class: isRadios && "strong" };
  return button(`+ Add ${singular(field)}`, isRadios ? addRadio : add, props);
}

function cards(field, path) {
  const items = at(path)?.items ?? [];
  const id = idOf(path);
  const most = view.folds.get(`${id}-count`) ?? CARDS_AT_ONCE;
  const shown = [...items.keys()].filter(
    (index) => index < most || view.seen.has(idOf([...path, index])),
  );
  const hidden = items.length - shown.length;
  const isRadios = path.join() === "radios";
  return h(
    "fieldset.wide.list",
    { id, "data-help": isRadios ? null : field.help },
    h("legend", { class: isRadios && "unseen" }, field.label),
    shown.map((index) => card(field, [...path, index], items.length)),
    messages(problemsAt(path)),
    h(
      "div.actions",
      {},
      hidden > 0 && button(`Show more of the other ${hidden}`, () => fold(`${id}-count`, most * 2)),
      adder(field, path),
      isRadios && h("span.aside", {}, "or drop a workbook here, or paste cells from Excel"),
    ),
  );
}

function card(field, path, count) {
  const id = idOf(path);
  const node = at(path);
  const isRadio = path.length === 2 && path[0] === "radios";
  if (!view.folds.has(id)) view.folds.set(id, count <= (path.length > 2 ? 1 : CARDS_OPEN));
  const isOpen = view.folds.get(id);
  const { name, ...rest } = node.keys ?? {};
  const title =
    name?.text ||
    (isRadio && radioNames()[path[1]]) ||
    `${field.label.replace(/s$/, "")} ${path.at(-1) + 1}`;
  const gist = Object.values(rest).map(
    (each) => each.text ?? (each.items && counted(each.items.length, "item")),
  );
  const heading = [
    h("b", {}, title),
    !isOpen && h("span.aside", {}, gist.filter(Boolean).join(" · ")),
  ];
  return h(
    "div.card",
    { id, role: "group", "aria-label": title, "data-radio": isRadio ? path[1] : null },
    h(
      "div.head",
      {},
      button(heading, () => fold(id, !isOpen), { class: "fold", "aria-expanded": isOpen }),
      !isOpen && badge(problemsAt(path, true)),
      remover(path, title),
    ),
    isOpen &&
      h(
        "div.body",
        {},
        node.keys || !isFilled(node) ? keysOf(field.item, path) : control(field.item, path),
      ),
  );
}

/** A radio's modes, when they are in a table or there are none yet. */
function table(field, path) {
  const node = at(path);
  const id = idOf(path);
  const radio = path[1];
  if (node?.text || node?.keys || $(id)?.beingTyped) {
    const isOpen = view.folds.get(`${id}-more`) ?? false;
    const { file, ...rest } = field.keys;
    const stays = ({ name }) =>
      isOpen || isFilled(at([...path, name])) || $(idOf([...path, name]))?.beingTyped;
    const link = (label, action, props) => button(label, action, { class: "link", ...props });
    return [
      control(file, node?.keys ? [...path, "file"] : path, "Power table"),
      Object.values(rest)
        .filter(stays)
        .map((each) => control(each, [...path, each.name])),
      h(
        "div.actions.wide",
        { id: `${id}-actions` },
        link("See how it was read", () => wantTable(radioNames()[radio])),
        link("Sheets and rows", () => fold(`${id}-more`, !isOpen), { "aria-expanded": isOpen }),
        link("Remove table", () => set(path, "")),
      ),
      node?.keys && messages(problemsAt(path)),
    ];
  }
  return h(
    "div.wide.drop",
    { id, role: "group", "aria-label": "Modes", "data-help": `Modes: ${field.help}` },
    h("span.aside", {}, "Several modes or channels?"),
    button("Power table…", () => chooseTable(radio)),
    button("Paste cells…", () => pasteCells(radio)),
    adder(field, path),
  );
}

function paragraphs(field, path) {
  const node = at(path);
  const item = { ...field, item: null };
  const title = (index) => `${field.label.replace(/s$/, "")} ${index + 1}`;
  const one = (_, index) =>
    control(item, [...path, index], title(index), remover([...path, index], title(index)));
  const add = async () => {
    const count = node?.items?.length ?? Number(isFilled(node));
    if (await change([{ do: "add", path, value: "" }])) reveal([...path, count]);
  };
  return h(
    "fieldset.wide.list",
    { id: `${idOf(path)}-list` },
    h("legend", {}, field.label),
    node?.items ? node.items.map(one) : isFilled(node) && control(item, path, title(0)),
    h("div.actions", {}, button(`+ Add ${singular(field)}`, add, { id: `${idOf(path)}-add` })),
  );
}
