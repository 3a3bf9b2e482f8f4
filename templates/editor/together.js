// Which radios transmit together.

import { control, idOf, set, tick, ticked } from "./controls.js";
import { button, h } from "./dom.js";
import { at, radioNames } from "./draft.js";
import { messages, problemsAt } from "./problems.js";

const PATH = ["simultaneous"];

/** A radio's name, or a list of names that means one of them. */
const member = (node) => node.items?.map(member) ?? node.read ?? node.text;

export function together(field) {
  const node = at(PATH);
  const names = radioNames().filter(Boolean);
  const groups = node?.items?.map(member) ?? [];
  const never = (node?.read ?? node?.text)?.toLowerCase() === "none" || node?.items?.length === 0;
  if (!never && (node?.text || node?.locked) && !(node.items && groups.every(Array.isArray))) {
    return control(field, PATH);
  }
  if (names.length < 2 && !groups.length) {
    return h(
      "p.aside",
      { id: idOf(PATH) },
      "With two or more radios, say here which are on at once.",
    );
  }
  const option = (label, checked, value) =>
    tick(label, checked, () => set(PATH, value), { type: "radio", name: "together" });
  const add = () => set(PATH, [...groups, names.slice(0, 2)]);
  return h(
    "fieldset.field.wide",
    { id: idOf(PATH), "data-help": "The exposures of radios that are on at once are added up." },
    h("legend.unseen", {}, "Which radios transmit together"),
    h(
      "div.ticks",
      {},
      option("All at once", !never && !groups.length, ""),
      option("Never together", never, "none"),
      option("In these groups", groups.length > 0, [names]),
    ),
    groups.map((_, index) => groupRow(groups, index, names)),
    groups.length > 0 && h("div.actions", {}, button("+ Add group", add)),
    messages(problemsAt(PATH, true)),
  );
}

function groupRow(groups, number, names) {
  const members = groups[number];
  const place = (name) => names.findIndex((each) => each.toLowerCase() === name?.toLowerCase());
  const taken = members.flat().map(place);
  const all = [...members, ...names.filter((_, index) => !taken.includes(index))];
  all.sort((one, other) => place([one].flat()[0]) - place([other].flat()[0]));
  const onchange = (event) => {
    const now = ticked(event).map((index) => all[index]);
    const kept = members.filter((each) => now.includes(each));
    set(PATH, groups.with(number, [...new Set([...kept, ...now])]));
  };
  const box = (each, index) =>
    tick([each].flat().join(" or "), members.includes(each), onchange, { "data-value": index });
  const title = `Group ${number + 1}`;
  const remove = (event) => event.detail < 2 && set(PATH, groups.toSpliced(number, 1));
  return h(
    "div.group",
    { role: "group", "aria-label": title },
    h("span", {}, title),
    h("div.ticks", {}, all.map(box)),
    button("Remove", remove, { class: "quiet", "aria-label": `Remove ${title}` }),
  );
}
