// Questions, and news that needs no answer.

import { $, button, h, show } from "./dom.js";

let fading;

export function notify(message, kind = "news") {
  const close = () => show($("notice"));
  clearTimeout(fading);
  show(
    $("notice"),
    h("p", { class: kind }, message, button("×", close, { "aria-label": "Close" })),
  );
  if (kind === "news") fading = setTimeout(close, 6000);
}

export const complain = (error) => notify(error.message, "trouble");

/** For a handler: whatever goes wrong in it is shown. */
export const guarded =
  (action) =>
  (...given) =>
    action(...given).catch(complain);

/**
 * Each answer is [label, action]; the first is the default. An action gets the form's controls,
 * and one that throws keeps the dialog open. Resolves to its result, or to nothing if cancelled.
 */
export function question(title, body, answers) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  let result;
  let busy = false;
  const onsubmit = async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    try {
      result = await answers[event.submitter?.dataset.answer ?? 0][1](event.target.elements);
      dialog.close();
    } catch (error) {
      dialog.querySelector("[role=alert]").textContent = error.message;
    }
    busy = false;
  };
  const answer = ([label], index) =>
    h("button", { class: !index && "primary", "data-answer": index }, label);
  dialog.setAttribute("aria-labelledby", "question");
  show(
    dialog,
    h(
      "form",
      { onsubmit },
      h("h2", { id: "question" }, title),
      body,
      h("p.problem.error", { role: "alert" }),
      h(
        "div.answers",
        {},
        answers.map(answer),
        button("Cancel", () => dialog.close()),
      ),
    ),
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(result);
    };
  });
}

export const labelled = (label, control) => h("label.field", {}, h("span", {}, label), control);
