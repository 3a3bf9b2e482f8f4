// The page as a whole: which screen is shown, the bar, the keys, and what is dropped or pasted.

import { complain, guarded } from "./dialogs.js";
import { $, button, h, show, tabs } from "./dom.js";
import { draft, endTyping, isChecking, isEditing, isUnsaved, listFiles, open, redo, undo } from "./draft.js";
import { baseName, catchUp, download, mayLeave, save } from "./files.js";
import { showForm } from "./form.js";
import { looksLikeCells, takeCells, takeFile } from "./radios.js";
import { clearReport, showReport } from "./report.js";
import { model } from "./server.js";
import { addressOf, showStart } from "./start.js";
import { showTable } from "./table.js";
import { showText } from "./text.js";
import { showVerdicts } from "./verdicts.js";
import { look, resetView, view } from "./view.js";

const isOpen = () => !$("work").hidden;
const isAsking = () => Boolean(document.querySelector("dialog"));

function showBar() {
  const brand = h("span.brand", {}, h("img", { src: "icon.svg", alt: "" }), "rfreport");
  document.title = isOpen() ? `${isUnsaved() ? "• " : ""}${baseName(draft.name)} – rfreport` : "rfreport";
  if (!isOpen()) return show($("bar"), brand);
  history.replaceState(null, "", addressOf(draft.name));
  const disabled = !draft.checked?.markets.length;
  const get = (label, format) => button(label, guarded(() => download(format)), { disabled });
  show(
    $("bar"),
    brand,
    h("a", { href: "#" }, "All specs"),
    h("h1", {}, draft.name),
    h("span.state", { id: "state" }, isUnsaved() ? "Not saved" : "Saved"),
    h("span.gap"),
    button("Undo", undo, { title: "Ctrl+Z", "aria-disabled": !draft.done.length }),
    button("Redo", redo, { title: "Ctrl+Y", "aria-disabled": !draft.undone.length }),
    button("Save", save, { title: "Ctrl+S", class: isUnsaved() && "primary" }),
    h("span.rule"),
    get("Download PDF", "pdf"),
    get("Download Word", "docx"),
  );
  $("results").setAttribute("aria-busy", isChecking());
}

function showSpec() {
  const skip = button("Skip to the results", () => $("results").focus(), { class: "skip" });
  const both = [["form", "Form"], ["text", "Text"]];
  show($("spec-tabs"), tabs("The spec", both, view.left, (left) => look({ left })), skip);
  $("form").hidden = view.left !== "form";
  $("source").hidden = view.left !== "text";
  // With a change on its way, the controls are ahead of the text.
  if (!isEditing()) (view.left === "form" ? showForm : showText)();
}

function showResults() {
  const tables = draft.checked?.tables ?? [];
  if (view.wantedTable && !isChecking()) {
    view.right = tables.findIndex((table) => table.radio === view.wantedTable);
    view.wantedTable = null;
  }
  const right = tables[view.right] ? view.right : "report";
  const tab = ({ radio, sheet, unread }, index) => [
    index,
    `Table: ${[radio, sheet].filter(Boolean).join(", ")}`,
    unread > 0 && h("span.badge.doubt", {}, `${unread} not understood`),
  ];
  const all = [["report", "Report"], ...tables.map(tab)];
  showVerdicts();
  show($("result-tabs"), tabs("Results", all, right, (right) => look({ right })));
  $("report").hidden = right !== "report";
  $("table").hidden = right === "report";
  showReport();
  if (right !== "report") showTable();
}

function showAll() {
  showBar();
  if (!isOpen()) return;
  showSpec();
  showResults();
}

async function navigate() {
  const name = decodeURIComponent(location.hash.slice(1));
  if (isOpen() && (name === draft.name || !(await mayLeave()))) return showBar();
  $("work").hidden = true;
  await listFiles();
  if (name) await open(name).catch(complain);
  $("start").hidden = isOpen();
  if (isOpen()) return;
  history.replaceState(null, "", "#");
  showBar();
  showStart();
}

draft.addEventListener("opened", () => {
  $("work").hidden = false;
  resetView();
  clearReport();
  show($("form"));
  showAll();
});
for (const news of ["edited", "checked", "looked"]) draft.addEventListener(news, showAll);
for (const news of ["busy", "saved"]) draft.addEventListener(news, showBar);

addEventListener("hashchange", guarded(navigate));
addEventListener("beforeunload", (event) => isOpen() && isUnsaved() && event.preventDefault());
addEventListener("focusout", endTyping);
addEventListener("focusin", ({ target }) => {
  $("help").textContent = target.closest?.("[data-help]")?.dataset.help ?? "";
});

let wasAway = false;
addEventListener("blur", () => (wasAway = !document.hasFocus()));
addEventListener("focus", () => {
  if (wasAway && isOpen() && !isAsking()) catchUp().catch(complain);
  wasAway = false;
});

function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !isOpen() || isAsking()) return;
  const action = { s: save, z: event.shiftKey ? redo : undo, y: redo }[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}
addEventListener("keydown", shortcut);

const cardOf = (event) => event.target.closest?.("[data-radio]");
const radioOf = (event) => (cardOf(event) ? Number(cardOf(event).dataset.radio) : undefined);

function target(element) {
  document.querySelector(".target")?.classList.remove("target");
  element?.classList.add("target");
}

addEventListener("paste", (event) => {
  const cells = event.clipboardData.getData("text/plain");
  if (!isOpen() || isAsking() || event.target.matches?.("textarea") || !looksLikeCells(cells)) return;
  event.preventDefault();
  takeCells(cells, radioOf(event)).catch(complain);
});
addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  if (isOpen() && !isAsking()) target(cardOf(event) ?? $("work"));
  else event.dataTransfer.dropEffect = "none";
});
addEventListener("dragleave", (event) => event.relatedTarget || target(null));
addEventListener("drop", guarded(async (event) => {
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  event.preventDefault();
  target(null);
  // A radio reads one table, so several files make a radio each.
  for (const file of files) await takeFile(file, files.length > 1 ? undefined : radioOf(event));
}));

if (model.first && !location.href.includes("#")) history.replaceState(null, "", addressOf(model.first));
navigate().catch(complain);
