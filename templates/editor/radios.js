// Adding a radio, and giving it a table.

import { set } from "./controls.js";
import { guarded, labelled, notify, question } from "./dialogs.js";
import { button, counted, h } from "./dom.js";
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
  if (keys.modes) wantTable(value.name);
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
  const technologies = Object.keys(KEYS.technology.choices).map((value) => h("option", {}, value));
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

/** A table or module file for the radio at `index`, or else for a new one. */
export async function takeFile(file, index, name = stem(file.name).replace(/^_/, "")) {
  const key = ["modes", "from"].find((each) => hasSuffix(file.name, KEYS[each].suffixes));
  if (!key) throw new Error(`${file.name} is not a table; use ${KEYS.modes.suffixes.join(", ")}.`);
  const placed = await upload(file);
  if (index === undefined) return add(name, { [key]: placed }, "gain");
  const path = ["radios", index, key];
  const modes = at(path)?.items?.length;
  if (!(await set(path, placed))) return;
  const replaced = modes ? ` It replaces ${counted(modes, "mode")}; Undo brings them back.` : "";
  notify(`The radio now reads ${placed}, which is beside the spec.${replaced}`);
  reveal(path);
  if (key === "modes") wantTable(radioNames()[index]);
}

export const chooseTable = guarded(async (index) => {
  const file = await chooseFile(KEYS.modes.suffixes);
  if (file) await takeFile(file, index);
});

/** Excel copies a block of cells as lines with tabs in them. */
export const looksLikeCells = (text) => text.includes("\t") && text.trim().includes("\n");

export function takeCells(cells, index) {
  const radio = index === undefined ? "table" : radioNames()[index].replaceAll("/", "-");
  return takeFile(new File([cells], `${stem(draft.name)} ${radio}.tsv`), index, "Radio");
}

export const pasteCells = guarded(async (index) => {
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
  if (cells) await takeCells(cells, index);
});
