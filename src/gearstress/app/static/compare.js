// A pinned design beside the present one. Each has its `kind`, its `values` and its `figures`.
import {element} from "./requests.js";

export function comparison(pinned, now, units) {
  if (pinned.kind !== now.kind) return element("p", "It is another kind of part.", {className: "soft"});
  const table = document.createElement("table");
  const addRow = (section, tag, cells) => section.insertRow().append(...cells.map(text => element(tag, text)));
  const labels = (a, b) => new Set([...Object.keys(a), ...Object.keys(b)]);
  addRow(table.createTHead(), "th", ["", "Pinned", "Now", "Change"]);
  const body = table.createTBody();
  for (const key of labels(pinned.values, now.values)) {
    const [before, after] = [pinned, now].map(one => one.values[key] || "not given");
    if (before !== after) {
      addRow(body, "td", [key, before, after, ""]);
      body.lastChild.className = "lead";
    }
  }
  for (const label of labels(pinned.figures, now.figures)) {
    const [before, after] = [pinned, now].map(one => one.figures[label] ?? {[units]: "not listed"});
    const change = before.number && after.number ? 100 * (after.number / before.number - 1) : null;
    const text = change === null ? "" : (change >= 0 ? "+" : "") + change.toFixed(1) + "\u00a0%";
    addRow(body, "td", [label, before[units], after[units], text]);
  }
  const frame = element("div", "", {className: "sideways"});
  frame.append(table);
  return frame;
}
