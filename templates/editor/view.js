// What is in view: the tabs chosen, and what is folded.

import { idOf } from "./controls.js";
import { $ } from "./dom.js";
import { draft } from "./draft.js";

export const view = {};
export const isOpen = () => !$("work").hidden;

export function resetView() {
  Object.assign(view, {
    left: draft.form ? "form" : "text",
    /** "report", or a table's place among the tables. */
    right: "report",
    /** The path of the key whose table to turn to, once it has been read. */
    wantedTable: null,
    /** By id: cards and folds that the user has opened or closed, and how much of a list. */
    folds: new Map(),
    /** Ids of fields that stay in view though empty, so that none vanishes under the cursor. */
    seen: new Set(),
  });
}

export function look(changes) {
  Object.assign(view, changes);
  draft.dispatchEvent(new Event("looked"));
}

export function fold(id, state) {
  view.folds.set(id, state);
  look();
}

export const wantTable = (path) => look({ wantedTable: path });

export function focusIn(element) {
  const inside = (selector) => element?.querySelector(selector);
  (inside("input, select, textarea") ?? inside("button") ?? element)?.focus();
}

/** Unfolds the way to a field, and puts the cursor in it. */
export function reveal(path) {
  const ids = path.map((_, index) => idOf(path.slice(0, index + 1)));
  for (const id of ids) {
    view.seen.add(id);
    view.folds.set(id, true);
  }
  look({ left: "form" });
  const found = ids.map($).findLast(Boolean);
  focusIn(found);
  found?.scrollIntoView({ block: found.offsetHeight > 300 ? "start" : "center" });
}
