// The first screen: open a spec of the folder, or start one.

import { labelled } from "./dialogs.js";
import { $, h, show } from "./dom.js";
import { draft } from "./draft.js";
import { ask, model } from "./server.js";

const MOST_LISTED = 200;
export const addressOf = (name) => `#${encodeURIComponent(name)}`;

export function showStart(filter = "", trouble = "") {
  const specs = draft.files.filter((file) => /(^|\/)[^_/][^/]*\.ya?ml$/i.test(file));
  const found = specs.filter((name) => name.toLowerCase().includes(filter.toLowerCase()));
  const link = (name) => h("li", {}, h("a", { href: addressOf(name) }, name));
  const example = ([value, gist]) => h("option", { value }, gist ? `${value}: ${gist}` : value);
  const onsubmit = async (event) => {
    event.preventDefault();
    const { title, example } = event.target.elements;
    try {
      const { name } = await ask("new", { title: title.value, example: example.value });
      event.target.reset();
      location.hash = addressOf(name);
    } catch (error) {
      showStart(filter, error.message);
    }
  };
  const search = h("input", { type: "search", oninput: (event) => showStart(event.target.value) });
  show(
    $("start"),
    h("h1", {}, "RF exposure reports"),
    h("p.aside", {}, `Each device is one spec, a file in ${model.folder}`),
    h(
      "form.panel",
      { onsubmit },
      h("h2", {}, "Start a new device"),
      labelled(
        "Name",
        h("input", {
          name: "title",
          required: true,
          autocomplete: "off",
          placeholder: "e.g. Field gateway",
        }),
      ),
      labelled(
        "Start from",
        h(
          "select",
          { name: "example" },
          h("option", { value: "" }, "Nothing: an empty form"),
          h("optgroup", { label: "Examples" }, Object.entries(model.examples).map(example)),
        ),
      ),
      h("p.problem.error", { role: "alert" }, trouble),
      h("button.primary", {}, "Create"),
    ),
    h(
      "section.panel",
      {},
      h("h2", {}, "Open a spec"),
      specs.length > 8 && labelled("Find", search),
      h("ul.specs", {}, found.slice(0, MOST_LISTED).map(link)),
      found.length > MOST_LISTED && h("p.aside", {}, "Type part of a name to find the others."),
      !found.length &&
        h("p.aside", {}, specs.length ? "None has such a name." : "This folder has none yet."),
    ),
  );
}
