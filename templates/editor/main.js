// The page as a whole: which screen is shown, its bar and its tabs.

import { complain, guarded } from "./dialogs.js";
import { $, button, h, show, tabs } from "./dom.js";
import {
  draft,
  endTyping,
  isChecking,
  isEditing,
  isUnsaved,
  listFiles,
  open,
  redo,
  undo,
} from "./draft.js";
import { baseName, download, mayLeave, save } from "./files.js";
import { showForm } from "./form.js";
import "./gestures.js";
import { clearReport, showReport } from "./report.js";
import { model } from "./server.js";
import { addressOf, showStart } from "./start.js";
import { isNamedAt, showTable } from "./table.js";
import { showText } from "./text.js";
import { showVerdicts } from "./verdicts.js";
import { isOpen, look, resetView, view } from "./view.js";

function showBar() {
  const brand = h("span.brand", {}, h("img", { src: "icon.svg", alt: "" }), "rfreport");
  document.title = isOpen()
    ? `${isUnsaved() ? "• " : ""}${baseName(draft.name)} – rfreport`
    : "rfreport";
  if (!isOpen()) return show($("bar"), brand);
  history.replaceState(null, "", addressOf(draft.name));
  const disabled = !draft.checked?.markets.length;
  const get = (label, format) =>
    button(
      label,
      guarded(() => download(format)),
      { disabled },
    );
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
  const both = [
    ["form", "Form"],
    ["text", "Text"],
  ];
  show(
    $("spec-tabs"),
    tabs("The spec", both, view.left, (left) => look({ left })),
    skip,
  );
  $("form").hidden = view.left !== "form";
  $("source").hidden = view.left !== "text";
  // With a change on its way, the controls are ahead of the text.
  if (!isEditing()) (view.left === "form" ? showForm : showText)();
}

function showResults() {
  const tables = draft.checked?.tables ?? [];
  if (view.wantedTable && !isChecking()) {
    view.right = tables.findIndex((table) => isNamedAt(view.wantedTable, table));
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
  show(
    $("result-tabs"),
    tabs("Results", all, right, (right) => look({ right })),
  );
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

async function navigate(address) {
  const name = decodeURIComponent(new URL(address).hash.slice(1));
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
  $("form").scrollTop = 0;
  showAll();
  $("spec-tabs").querySelector("[aria-selected=true]").focus();
});
for (const news of ["edited", "checked", "looked"]) draft.addEventListener(news, showAll);
for (const news of ["busy", "saved"]) draft.addEventListener(news, showBar);

// Not `location`: a check that ended meanwhile has put the open spec's address back.
addEventListener(
  "hashchange",
  guarded(({ newURL }) => navigate(newURL)),
);
addEventListener("beforeunload", (event) => isOpen() && isUnsaved() && event.preventDefault());
addEventListener("focusout", endTyping);
addEventListener("focusin", ({ target }) => {
  $("help").textContent = target.closest?.("[data-help]")?.dataset.help ?? "";
});

if (model.first && !location.href.includes("#"))
  history.replaceState(null, "", addressOf(model.first));
navigate(location.href).catch(complain);
