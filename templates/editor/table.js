// A table as it was read: each cell's fate, and a way to say what a column is.

import { guarded, labelled, question } from "./dialogs.js";
import { $, button, counted, h, show } from "./dom.js";
import { at, change, draft, radioNames } from "./draft.js";
import { ask, model } from "./server.js";
import { view } from "./view.js";

const FATES = {
  used: "Used",
  label: "Label",
  harmless: "Not needed",
  unexplained: "Not understood",
};
const RADIO = model.fields.keys.radios.item;
const LIKELY = [
  ...["mode", "frequency", "channel", "power", "power per chain", "total power", "tune_up"],
  ...["gain", "eirp", "duty_cycle", "label", "ignore"],
];
const CELLS_QUOTED = 5;

const labelOf = (meaning) =>
  RADIO.keys[meaning]?.label ?? meaning.replace(/^./, (a) => a.toUpperCase());

let current = { table: "", row: 1, asked: "" };

/** Only a page of rows is fetched and drawn, however long the table. */
export const showTable = guarded(async (row) => {
  const { checked } = draft;
  const table = checked.tables[view.right];
  const identity = JSON.stringify([table.radio, table.file, table.sheet]);
  const wanted = row ?? (identity === current.table ? current.row : 1);
  const asked = `table/${checked.number}/${view.right}/${wanted}`;
  if (asked === current.asked) return;
  current = { table: identity, row: wanted, asked };
  const page = await ask(asked).catch((error) =>
    error.status === 404 ? null : Promise.reject(error),
  );
  if (!page || current.asked !== asked) return;
  show($("table"), toolbar(page), grid(table, page), h("p", { id: "cell-help" }));
  explain();
  if (row) $(`row-${row}`)?.scrollIntoView({ block: "center" });
});

/** Whether the key at `path` names this table. */
export function isNamedAt(path, table) {
  const typed = (at([...path, "file"]) ?? at(path))?.text;
  return radioNames()[path[1]] === table.radio && Boolean(typed?.includes(table.file));
}

const modesOf = (table) => ["radios", radioNames().indexOf(table.radio), "modes"];

function toolbar({ starts, page, rows, last, unread }) {
  const turn = (label, row) => button(label, () => showTable(row), { disabled: row === undefined });
  const next = unread.find((row) => row > current.row) ?? unread[0];
  return h(
    "div.toolbar",
    {},
    Object.entries(FATES).map(([fate, words]) => h("span.key", { class: fate }, words)),
    h("span.gap"),
    unread.length > 0 && turn("Next not understood", next),
    starts.length > 1 && [
      h("span", {}, `Rows ${rows[0].number}–${rows.at(-1).number} of ${last}`),
      turn("Previous", starts[page - 1]),
      turn("Next", starts[page + 1]),
    ],
  );
}

function grid(table, { columns, rows }) {
  const path = modesOf(table);
  // The columns of a table that a module file names are said in that file.
  const disabled = !isNamedAt(path, table);
  const words = ({ fate, meaning }) =>
    ["used", "label"].includes(fate) ? labelOf(meaning) : FATES[fate];
  const heading = (column, index) =>
    h(
      "th",
      { scope: "col" },
      button(
        [h("b", {}, column.letter), " ", h("span", {}, words(column))],
        () =>
          sayColumn(
            table,
            path,
            column,
            rows.map(({ cells }) => cells[index]?.[0]),
          ),
        {
          title: `Say what column ${column.letter} is`,
          disabled,
        },
      ),
    );
  const cell = (found, index, row) => {
    if (!found) return h("td");
    const [text, fate, meaning] = found;
    return h(
      "td",
      {
        class: fate,
        title: `${columns[index].letter}${row}: ${FATES[fate]}${meaning && `, ${meaning}`}`,
      },
      text,
    );
  };
  const line = ({ number, cells }) =>
    h(
      "tr",
      { id: `row-${number}` },
      h("th", { scope: "row" }, `${number}`),
      cells.map((each, index) => cell(each, index, number)),
    );
  return h(
    "div.sheet",
    { tabindex: 0, role: "group", "aria-label": `Cells of ${table.file}`, onmouseover: explain },
    h(
      "table",
      {},
      h("thead", {}, h("tr", {}, h("td"), columns.map(heading))),
      h("tbody", {}, rows.map(line)),
    ),
  );
}

function explain(event) {
  const mayClick = $("table").querySelector("thead button:enabled");
  const click = mayClick ? "Click a column’s letter to say what it is. " : "";
  const usual = `${click}Point at a cell to see how it was read.`;
  $("cell-help").textContent = event?.target.title || usual;
}

async function sayColumn(table, path, { letter, name }, cells) {
  // The reader takes a letter before a heading.
  const place = [...path, "columns", at([...path, "columns", letter]) ? letter : name];
  const [, now, unit] = (at(place)?.text ?? "").match(/^(.*?)(?: \((.*)\))?$/s);
  const kinds = Object.keys(RADIO.keys.modes.keys.columns.any_key.choices);
  const option = (value) => h("option", { value }, labelOf(value));
  const options = [...new Set([...LIKELY, ...kinds, now].filter(Boolean))].map(option);
  const sheets = draft.checked.tables.filter((each) => each.radio === table.radio).length;
  const value = await question(
    `What is column ${letter}?`,
    [
      h("p.aside", {}, `It has: ${cells.filter(Boolean).slice(0, CELLS_QUOTED).join("  ·  ")} …`),
      labelled(
        "It holds",
        h(
          "select",
          { name: "kind", value: now },
          h("option", { value: "" }, "What its heading says"),
          options,
        ),
      ),
      labelled(
        "In this unit, if the table does not give it",
        h("input", { name: "unit", value: unit, placeholder: "e.g. dBm" }),
      ),
      sheets > 1 &&
        place.at(-1) === letter &&
        h(
          "p.aside",
          {},
          `This holds for column ${letter} of all ${counted(sheets, "sheet")} that the radio reads.`,
        ),
    ],
    [
      [
        "OK",
        ({ kind, unit }) =>
          kind.value + (kind.value && unit.value.trim() && ` (${unit.value.trim()})`),
      ],
    ],
  );
  if (value !== undefined) await change([{ do: "set", path: place, value }]);
}
