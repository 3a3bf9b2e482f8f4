// Elements from plain descriptions. Text only ever becomes a text node, never markup.

export const $ = (id) => document.getElementById(id);

/** Describes an element. `on…` are handlers, and `value` and `checked` the state of a control. */
export function h(tag, props, ...children) {
  const [name, ...classes] = tag.split(".");
  const all = { ...props, class: [...classes, props?.class].filter(Boolean).join(" ") || null };
  return { name, props: all, children: kept(children) };
}

function kept(children) {
  return children.flat(Infinity).filter(Boolean);
}

export function button(label, onclick, props) {
  return h("button", { type: "button", onclick, ...props }, label);
}

/** Makes `parent` hold what is described. An element that stays keeps its focus and caret. */
export function show(parent, ...children) {
  const wanted = kept(children);
  const old = [...parent.childNodes];
  const named = new Map(old.filter((node) => node.id).map((node) => [node.id, node]));
  const spare = old.filter((node) => !node.id);
  const nodes = wanted.map((each) => {
    const name = each.name?.toUpperCase() ?? "#text";
    const at = each.props?.id ? -1 : spare.findIndex((node) => fits(node, name, each));
    const found = at < 0 ? named.get(each.props?.id) : spare.splice(at, 1)[0];
    return found?.nodeName === name ? found : made(each);
  });
  const staying = new Set(nodes);
  old.filter((node) => !staying.has(node)).forEach((node) => node.remove());
  nodes.forEach((node, index) => {
    if (parent.childNodes[index] !== node) parent.insertBefore(node, parent.childNodes[index]);
    if (wanted[index].name) update(node, wanted[index]);
    else if (node.data !== String(wanted[index])) node.data = wanted[index];
  });
}

function fits(node, name, wanted) {
  return node.nodeName === name && node.classList?.[0] === wanted.props?.class?.split(" ")[0];
}

function made(wanted) {
  return wanted.name ? document.createElement(wanted.name) : document.createTextNode("");
}

function update(node, { props, children }) {
  const { value, checked, ...rest } = props;
  for (const key of Object.keys({ ...node.props, ...rest })) {
    const wanted = rest[key];
    if (wanted === node.props?.[key]) continue;
    if (key.startsWith("on")) node[key] = wanted ?? null;
    else if (wanted == null || (wanted === false && !key.startsWith("aria-"))) {
      node.removeAttribute(key);
    } else node.setAttribute(key, wanted);
  }
  node.props = rest;
  show(node, children);
  if (checked !== undefined) node.checked = checked;
  if (value !== undefined && !node.beingTyped && node.value !== value) node.value = value;
}

/** A row of tabs, which the arrow keys move along. Each tab is [its key, its label…]. */
export function tabs(label, all, current, choose) {
  const keys = all.map(([key]) => key);
  const onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const index = (keys.indexOf(current) + step + keys.length) % keys.length;
    choose(keys[index]);
    event.currentTarget.children[index].focus();
  };
  const tab = ([key, ...text]) =>
    button(text, () => choose(key), {
      role: "tab",
      "aria-selected": key === current,
      tabindex: key === current ? 0 : -1,
    });
  return h("div.tabs", { role: "tablist", "aria-label": label, onkeydown }, all.map(tab));
}

export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
