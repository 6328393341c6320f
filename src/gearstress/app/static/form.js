// The form's values, and errors beside their fields.
import {$, element} from "./requests.js";

// An empty row of a list still counts.
export function values() {
  const isFirstOfRow = one => one === one.closest(".row")?.querySelector("[name]");
  const given = [...$("form").querySelectorAll("[name]")].filter(one => one.value || isFirstOfRow(one));
  return Object.fromEntries(given.map(one => [one.name, one.value]));
}

export function replaceForm(html, keepsFolds) {
  const open = [...$("form").querySelectorAll("details[open]")].map(one => one.dataset.key);
  $("form").innerHTML = html;
  for (const one of $("form").querySelectorAll("details")) one.open = keepsFolds && open.includes(one.dataset.key);
}

export function countGiven() {
  for (const fold of $("form").querySelectorAll("details")) {
    const count = [...fold.querySelectorAll("[name]")].filter(one => one.value).length;
    fold.querySelector(".given").textContent = count ? `(${count} given)` : "";
  }
}

// What an empty field stands for in this very design.
export function showDefaults(defaults) {
  for (const one of $("form").querySelectorAll("input")) one.placeholder = defaults[one.name] ?? "";
}

export function showErrors(errors = []) {
  for (const old of $("form").querySelectorAll(".error")) old.remove();
  for (const old of $("form").querySelectorAll("[aria-invalid]")) {
    old.removeAttribute("aria-invalid");
    old.removeAttribute("aria-describedby");
  }
  $("problems").replaceChildren(...errors.map(([key, message], index) => {
    const text = key ? `${key}: ${message}` : message;
    if (key) mark(key, element("p", text, {className: "error", id: "error-" + index}));
    return element("p", text, {className: "verdict failed"});
  }));
}

// The key may be a field's, or that of a whole table or row.
function mark(key, note) {
  const fields = [...$("form").querySelectorAll("[name]")];
  const own = fields.find(one => one.name === key || one.name === key + ".name" && one.list);
  const near = own ?? fields.find(one => one.name.startsWith(key + "."));
  if (!near) return [...$("form").querySelectorAll("[data-add]")].find(one => one.dataset.add === key)?.after(note);
  near.closest("label").after(note);
  near.setAttribute("aria-describedby", note.id);
  const isNamed = one => one.value && one.name.startsWith(key + ".") && note.textContent.includes(one.name.split(".").pop());
  for (const one of own ? [own] : fields.filter(isNamed)) one.setAttribute("aria-invalid", "true");
  for (let fold = near.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}
