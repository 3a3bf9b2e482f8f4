// What works anywhere on the page: keys, pasted cells, dropped files, and coming back to it.

import { complain, guarded } from "./dialogs.js";
import { $ } from "./dom.js";
import { redo, undo } from "./draft.js";
import { catchUp, save } from "./files.js";
import { looksLikeCells, tableOf, takeCells, takeFile } from "./radios.js";
import { isOpen } from "./view.js";

const isAsking = () => Boolean(document.querySelector("dialog"));

let wasAway = false;
addEventListener("blur", () => (wasAway = !document.hasFocus()));
addEventListener("focus", () => {
  if (wasAway && isOpen() && !isAsking()) catchUp().catch(complain);
  wasAway = false;
});

export function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !isOpen() || isAsking()) return;
  const action = { s: save, z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}
addEventListener("keydown", shortcut);

const cardOf = (event) => event.target.closest?.("[data-radio]");
const tableAt = (event) => cardOf(event) && tableOf(Number(cardOf(event).dataset.radio));

function target(element) {
  document.querySelector(".target")?.classList.remove("target");
  element?.classList.add("target");
}

addEventListener("paste", (event) => {
  const cells = event.clipboardData.getData("text/plain");
  if (!isOpen() || isAsking() || event.target.matches?.("textarea") || !looksLikeCells(cells))
    return;
  event.preventDefault();
  takeCells(cells, tableAt(event)).catch(complain);
});
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  if (isOpen() && !isAsking()) target(cardOf(event) ?? $("work"));
  else event.dataTransfer.dropEffect = "none";
});
addEventListener("dragleave", (event) => event.relatedTarget || target(null));
addEventListener(
  "drop",
  guarded(async (event) => {
    const files = [...event.dataTransfer.files];
    if (!files.length) return;
    event.preventDefault();
    target(null);
    // A radio reads one table, so several files make a radio each.
    for (const file of files) await takeFile(file, files.length > 1 ? null : tableAt(event));
  }),
);
