// Adding a radio, and giving it a table.

import { set } from "./controls.js";
import { guarded, labelled, notify, question } from "./dialogs.js";
import { button, h } from "./dom.js";
import { at, change, draft, radioNames, settled } from "./draft.js";
import { chooseFile, filesBeside, hasSuffix, stem, upload } from "./files.js";
import { model } from "./server.js";
import { reveal, wantTable } from "./view.js";

const KEYS = model.fields.keys.radios.item.keys;

function unusedName(wanted) {
  const taken = radioNames().map((name) => name.toLowerCase());
  let name = wanted;
  for (let number = 2; taken.includes(name.toLowerCase()); number++) name = `${wanted} (${number})`;
  return name;
}

async function add(name, keys, next) {
  await settled();
  const index = radioNames().length;
  const value = { name: unusedName(name), ...keys };
  if (!(await change([{ do: "add", path: ["radios"], value }]))) return;
  reveal(["radios", index, next]);
  if (keys.modes) wantTable(["radios", index, "modes"]);
}

export async function addRadio() {
  const pick = (event) => (event.target.form.elements.kind.value = event.target.name);
  const way = (key, label, ...controls) =>
    h(
      "div.way",
      {},
      h(
        "label.tick",
        {},
        h("input", { type: "radio", name: "kind", value: key, checked: key === "technology" }),
        label,
      ),
      h("div.row", {}, controls),
    );
  const typed = (key, suggested) => [
    h("input", {
      name: key,
      "aria-label": KEYS[key].label,
      list: `ways-${key}`,
      placeholder: `e.g. ${KEYS[key].examples[0]}`,
      autocomplete: "off",
      oninput: pick,
    }),
    h(
      "datalist",
      { id: `ways-${key}` },
      suggested.map((value) => h("option", { value })),
    ),
  ];
  const file = (key) => {
    const browse = async ({ target: { form } }) => {
      const chosen = await chooseFile(KEYS[key].suffixes);
      if (!chosen) return;
      form.elements[key].value = await upload(chosen);
      form.elements.kind.value = key;
    };
    const label = { "aria-label": `Browse: ${KEYS[key].label}` };
    return [typed(key, filesBeside(KEYS[key].suffixes)), button("Browse…", guarded(browse), label)];
  };
  const technologies = Object.keys(KEYS.technology.choices)
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((value) => h("option", { selected: value === "Bluetooth LE" }, value));
  const answer = await question(
    "Add a radio",
    [
      h(
        "fieldset",
        {},
        h("legend", {}, "Start from"),
        way(
          "technology",
          "A technology",
          h(
            "select",
            { name: "technology", "aria-label": "Technology", oninput: pick },
            technologies,
          ),
        ),
        way("band", "A cellular band", typed("band", Object.keys(KEYS.band.choices))),
        way("frequency", "A frequency", typed("frequency", [])),
        way("modes", "A power table", file("modes")),
        way("from", "A module file", file("from")),
      ),
      labelled(
        "Name in the report (optional)",
        h("input", { name: "called", autocomplete: "off" }),
      ),
    ],
    [
      [
        "Add radio",
        ({ kind, called, [kind.value]: given }) => [
          kind.value,
          given.value.trim(),
          called.value.trim(),
        ],
      ],
    ],
  );
  if (!answer) return;
  const [key, value, called] = answer;
  const isFile = KEYS[key].suffixes.length > 0;
  const name = called || (isFile ? stem(value).replace(/^_/, "") : value) || "Radio";
  await add(name, value ? { [key]: value } : {}, !value ? key : isFile ? "gain" : "power");
}

/** The path of the key that takes a table which is dropped on a radio, or pasted into it. */
export function tableOf(index) {
  const has = (key) => at(["radios", index, key]);
  return ["radios", index, has("fields") || has("charger") ? "fields" : "modes"];
}

/** A table for the key at `table`, or a module file for its radio; without one, a new radio. */
export async function takeFile(file, table, name = stem(file.name).replace(/^_/, "")) {
  const isModule = hasSuffix(file.name, KEYS.from.suffixes);
  if (!isModule && !hasSuffix(file.name, KEYS.modes.suffixes))
    throw new Error(`${file.name} is not a table; use ${KEYS.modes.suffixes.join(", ")}.`);
  const placed = await upload(file);
  const news = `The radio reads ${placed} in the spec’s folder: make later changes in that file.`;
  if (!table) {
    notify(news);
    return add(name, { [isModule ? "from" : "modes"]: placed }, "gain");
  }
  const path = isModule ? [...table.slice(0, -1), "from"] : table;
  const old = at(path);
  if (!(await set(path, placed))) return;
  const lost = old?.items ? "The rows typed here" : old?.keys && "The old table’s settings";
  notify(lost ? `${news} ${lost} are gone; Undo brings them back.` : news, lost && "caution");
  reveal(path);
  if (!isModule) wantTable(path);
}

export const chooseTable = guarded(async (path) => {
  const file = await chooseFile(KEYS.modes.suffixes);
  if (file) await takeFile(file, path);
});

/** Excel copies a block of cells as lines with tabs in them. */
export const looksLikeCells = (text) => text.includes("\t") && text.trim().includes("\n");

export function takeCells(cells, path) {
  const radio = path ? radioNames()[path[1]].replaceAll("/", "-") : "table";
  return takeFile(new File([cells], `${stem(draft.name)} ${radio}.tsv`), path, "Radio");
}

export const pasteCells = guarded(async (path) => {
  const read = ({ cells }) => {
    if (!cells.value.trim().includes("\n"))
      throw new Error("Paste the headings and at least one row.");
    return cells.value;
  };
  const cells = await question(
    "Paste cells from Excel",
    [
      h("p", {}, "Copy the table with its headings. It is kept as a file beside the spec."),
      labelled("Cells", h("textarea.cells", { name: "cells", wrap: "off", spellcheck: "false" })),
    ],
    [["Use these cells", read]],
  );
  if (cells) await takeCells(cells, path);
});
