// The report, in a frame that runs no script. The next one loads behind it, and takes its place.

import { $ } from "./dom.js";
import { draft, isChecking } from "./draft.js";
import { shortcut } from "./gestures.js";

let shown = null;
let loading = null;
let timer;

export function clearReport() {
  $("report")
    .querySelectorAll("iframe")
    .forEach((frame) => frame.remove());
  shown = loading = null;
}

export function showReport() {
  const { checked } = draft;
  const isReady = checked?.markets.length > 0;
  const note = $("report-note");
  note.hidden = Boolean(isReady && shown);
  note.className = shown ? "stale" : "empty";
  if (isReady || !checked) note.textContent = "Making the report…";
  else if (shown) note.textContent = "Out of date: this is the last report that could be made.";
  else note.textContent = "The report appears here once the points above are filled in.";
  $("report").setAttribute("aria-busy", Boolean(isReady) && shown?.checked !== checked);
  clearTimeout(timer);
  if (!isReady || loading || shown?.checked === checked || $("report").hidden) return;
  // A long report is slow to make, so it waits for a pause in the typing.
  timer = setTimeout(() => isChecking() || load(checked), Math.min(checked.took / 2, 500));
}

function load(checked) {
  const frame = (loading = document.createElement("iframe"));
  Object.assign(frame, { checked, title: "Report", className: "loading" });
  frame.sandbox = "allow-same-origin";
  frame.src = `report/${checked.number}`;
  frame.onload = () => {
    frame.onload = null;
    const old = shown?.contentDocument?.scrollingElement;
    if (old) frame.contentDocument?.scrollingElement.scrollTo(old.scrollLeft, old.scrollTop);
    // Keys and dragged files belong to the page, also when they arrive over the report.
    frame.contentDocument?.addEventListener("dragenter", () => $("work").classList.add("target"));
    frame.contentDocument?.addEventListener("keydown", shortcut);
    shown?.remove();
    frame.className = "";
    [shown, loading] = [frame, null];
    showReport();
  };
  $("report").append(frame);
}
