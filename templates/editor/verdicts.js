// Each market's verdict, and under them what stands in the way or would pass.

import { $, button, counted, h, show } from "./dom.js";
import { at, draft, isChecking } from "./draft.js";
import { allProblems, offers, placeOf, wording } from "./problems.js";
import { model } from "./server.js";
import { showLine } from "./text.js";
import { fold, reveal, view } from "./view.js";

const ofKind = (kind) => allProblems().filter((problem) => problem.kind === kind);

export function showVerdicts() {
  const markets = draft.checked?.markets ?? [];
  show($("verdicts"), markets.length ? markets.map(market) : undecided());
  const warnings = ofKind("warning");
  const isOpen = view.folds.get("warnings") ?? false;
  const toRead = `${counted(warnings.length, "note")} to read before signing`;
  const toggle = { class: "fold", "aria-expanded": isOpen };
  show(
    $("notes"),
    list(ofKind("error")),
    list(ofKind("doubt")),
    markets.map(advice),
    warnings.length > 0 && button(toRead, () => fold("warnings", !isOpen), toggle),
    isOpen && list(warnings),
  );
}

function market({ title, verdict, words, ratio, share, margin, at }) {
  const doubts = ofKind("doubt").reduce((sum, each) => sum + 1 + (each.alike ?? 0), 0);
  return h(
    "div.market",
    { class: verdict === "pass" && doubts ? "doubted" : verdict },
    h("span.title", {}, title),
    h("strong", {}, words, at && ` at ${at}`, doubts > 0 && `, ${counted(doubts, "doubt")}`),
    h(
      "span.share",
      {},
      share ? `${share} of the limit` : "No figure",
      margin && h("span", {}, `, ${margin} dB margin`),
    ),
    h("progress", { value: Math.min(ratio ?? 0, 1), "aria-hidden": true }),
  );
}

/** No earlier verdict stays on show: it would be that of another spec. */
function undecided() {
  const titles = model.fields.keys.rules.choices;
  const errors = ofKind("error").length;
  return (at(["rules"])?.ticked ?? model.markets).map((name) =>
    h(
      "div.market",
      {},
      h("span.title", {}, titles[name]),
      h("strong", {}, "No verdict yet"),
      h(
        "span.share",
        {},
        errors
          ? `${counted(errors, "thing")} to fill in or mend`
          : isChecking()
            ? "Checking…"
            : "Not checked",
      ),
      h("progress", { value: 0, "aria-hidden": true }),
    ),
  );
}

function advice({ title, advice, more }) {
  const one = ({ finding, steps }) =>
    h(
      "div.advice",
      {},
      h(
        "p",
        {},
        h("b", {}, `${title}: `),
        finding,
        steps.length > 1 && " Any one of these would mend that:",
      ),
      h(
        "ul",
        {},
        steps.map((step) => h("li", {}, step)),
      ),
    );
  return [advice.map(one), more && h("p.advice", {}, `${title}: the report has more of these.`)];
}

function list(problems) {
  const item = (problem) => {
    const [path] = problem.paths;
    const go = () =>
      path?.length && view.left === "form" ? reveal(path) : showLine(problem.line ?? 1);
    const place =
      view.left === "text" && !problem.file ? `Line ${problem.line ?? 1}` : placeOf(problem);
    const link =
      place &&
      (!problem.file || path) &&
      button(place, problem.file ? () => reveal(path) : go, { class: "link" });
    return h("li.problem", { class: problem.kind }, link, wording(problem), offers(problem));
  };
  return problems.length > 0 && h("ul", {}, problems.map(item));
}
