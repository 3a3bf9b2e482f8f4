// The spec as text, for whatever the form cannot show.

import { $, h, show } from "./dom.js";
import { draft, endTyping, replaceText } from "./draft.js";
import { allProblems } from "./problems.js";
import { look } from "./view.js";

const area = $("text");
const PAUSE_MS = 1000; // what is typed after a pause is a new step to undo
let pause;

area.oninput = () => {
  replaceText(area.value, area);
  clearTimeout(pause);
  pause = setTimeout(() => area.beingTyped && endTyping(), PAUSE_MS);
};
area.onscroll = () => ($("line-numbers").scrollTop = area.scrollTop);

export function showText() {
  if (!area.beingTyped && area.value !== draft.text) {
    // Undo leaves the caret at what it changed.
    let same = 0;
    while (same < draft.text.length && draft.text[same] === area.value[same]) same++;
    area.value = draft.text;
    area.setSelectionRange(same, same);
  }
  const own = allProblems().filter((problem) => !problem.file && problem.kind !== "warning");
  const kinds = new Map(own.reverse().map((problem) => [problem.line, problem.kind]));
  const parts = [""];
  for (let line = 1, last = area.value.split("\n").length; line <= last; line++) {
    if (kinds.has(line)) parts.push(h("mark", { class: kinds.get(line) }, `${line}`), "\n");
    else parts[parts.length - 1] += `${line}\n`;
  }
  show($("line-numbers"), parts);
  area.onscroll();
}

export function showLine(line) {
  look({ left: "text" });
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start);
  area.scrollTop =
    (line - 1) * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 3;
}
