// The form's lists: cards for radios, modes and the like, a radio's table, and paragraphs.

import { control, idOf, set } from "./controls.js";
import { $, button, counted, h } from "./dom.js";
import { at, change, isEditing, radioNames } from "./draft.js";
import { isFilled, keysOf } from "./form.js";
import { badge, messages, problemsAt } from "./problems.js";
import { addRadio, chooseTable, pasteCells } from "./radios.js";
import { fold, reveal, view, wantTable } from "./view.js";

const CARDS_OPEN = 4;
const CARDS_AT_ONCE = 40;

const singular = (field) => field.label.replace(/s$/, "");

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

export function adder(field, path) {
  const add = async () => {
    const count = at(path)?.items?.length ?? 0;
    const [first] = Object.keys(field.item.keys);
    const value = {
      [first]: first === "name" ? `${singular(field)} ${count + 1}` : "",
    };
    if (await change([{ do: "add", path, value }])) reveal([...path, count, first]);
  };
  const isRadios = path.join() === "radios";
  const props = { id: `${idOf(path)}-add`, class: isRadios && "strong" };
  return button(`+ Add ${singular(field).toLowerCase()}`, isRadios ? addRadio : add, props);
}

export function cards(field, path) {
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
    name?.text || (isRadio && radioNames()[path[1]]) || `${singular(field)} ${path.at(-1) + 1}`;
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

/** A radio's modes or field readings, when they are in a table or there are none yet. */
export function table(field, path) {
  const node = at(path);
  const id = idOf(path);
  const isModes = field.name === "modes";
  if (node?.text || node?.keys || $(id)?.beingTyped) {
    const isOpen = view.folds.get(`${id}-more`) ?? false;
    const { file, ...rest } = field.keys;
    const stays = ({ name }) =>
      isOpen || isFilled(at([...path, name])) || $(idOf([...path, name]))?.beingTyped;
    const link = (label, action, props) => button(label, action, { class: "link", ...props });
    return [
      control(file, node?.keys ? [...path, "file"] : path, isModes ? "Power table" : field.label),
      Object.values(rest)
        .filter(stays)
        .map((each) => control(each, [...path, each.name])),
      h(
        "div.actions.wide",
        { id: `${id}-actions` },
        link("See how it was read", () => wantTable(path)),
        link("Sheets and rows", () => fold(`${id}-more`, !isOpen), { "aria-expanded": isOpen }),
        link("Remove table", () => set(path, "")),
      ),
      node?.keys && messages(problemsAt(path)),
    ];
  }
  return h(
    "div.wide.drop",
    { id, role: "group", "aria-label": field.label, "data-help": `${field.label}: ${field.help}` },
    h("span.aside", {}, isModes ? "Several modes or channels?" : field.label),
    button(isModes ? "Power table…" : "Table…", () => chooseTable(path)),
    button("Paste cells…", () => pasteCells(path)),
    adder(field, path),
    messages(problemsAt(path)),
  );
}

export function paragraphs(field, path) {
  const node = at(path);
  const item = { ...field, item: null };
  const title = (index) => `${singular(field)} ${index + 1}`;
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
    h(
      "div.actions",
      {},
      button(`+ Add ${singular(field).toLowerCase()}`, add, { id: `${idOf(path)}-add` }),
    ),
  );
}
