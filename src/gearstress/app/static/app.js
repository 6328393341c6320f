// What the page does. All HTML that it inserts was escaped by the server's templates.
import {comparison} from "./compare.js";
import {countGiven, replaceForm, showDefaults, showErrors, values} from "./form.js";
import {$, Solver, element, post} from "./requests.js";

const TYPING_PAUSE_MS = 30, WORTH_A_RESTART_MS = 4000;
const live = new Solver("live"), files = new Solver("files");
const kept = JSON.parse(sessionStorage.getItem("forms") ?? "{}");
let kind = null, file = null, shown = null, pinned = null, pause = null;
let edition = 0;  // rises with every change, so that a late reply is known as such
let solving = Promise.resolve(), fileJob = Promise.resolve();

const asked = () => ({
  ...(file ? {file: file.file} : {kind, values: values()}), units: $("units").value, field: $("field").value,
});

function setAnswer(state) {
  $("answer").hidden = state === "none" || state === "stale" && $("answer").hidden;
  $("answer").classList.toggle("stale", state === "stale");
  $("answer").setAttribute("aria-busy", state === "stale");
  $("pin").disabled = state !== "fresh" && !pinned;
  for (const button of $("targets").children) {
    button.hidden = $("answer").hidden || !button.dataset.kinds.split(" ").includes(shown?.kind);
    button.disabled = state !== "fresh";
  }
  if (state !== "fresh") $("optimised").replaceChildren();
  $("report").disabled = state === "none";
  $("case").disabled = Boolean(file?.isTable);
}

function update() {
  const own = ++edition, isLate = () => own !== edition;
  if (file?.isTable) return;
  setAnswer("stale");
  if (!file) {
    kept[kind] = values();
    sessionStorage.setItem("forms", JSON.stringify(kept));
    countGiven();
  }
  clearTimeout(pause);
  pause = setTimeout(() => {
    showErrors();
    if (!file) draw(isLate);
    const impatience = setInterval(() => {
      if (shown && live.started && performance.now() - live.started > WORTH_A_RESTART_MS) live.cancel();
    }, 250);
    solving = solving.then(async () => {
      clearInterval(impatience);
      if (isLate()) return;
      const reply = await live.ask("solve", asked(), "Solving");
      if (!isLate()) await (reply.errors ? fail(reply) : present(reply));
    }).catch(error => fail({errors: [["", "The result could not be shown: " + error.message]]}));
  }, TYPING_PAUSE_MS);
}

// This finds most errors at once, even while the solver is busy.
async function draw(isLate) {
  const drawn = await post("draw", asked());
  if (isLate()) return;
  $("drawing").classList.toggle("stale", Boolean(drawn.errors));
  if (drawn.errors) return fail(drawn);
  $("drawing").innerHTML = drawn.html;
  showDefaults(drawn.defaults);
}

// A verdict never stands beside inputs that it is not for.
function fail(reply) {
  setAnswer("none");
  showErrors(reply.errors);
  if (reply.errors.every(([key]) => !key) && (file || kind)) {
    $("problems").append(element("button", "Try again", {type: "button", onclick: file?.isTable ? runBatch : update}));
  }
}

async function present(reply) {
  shown = {kind: reply.kind, values: file ? {file: file.name} : values(), figures: reply.figures};
  $("result").innerHTML = reply.html;
  $("tables").innerHTML = reply.tables;
  $("field").replaceChildren(...reply.fields.map(name => new Option(name, name, false, name === reply.view.name)));
  compare();
  setAnswer("fresh");
  await showField($("viewer"), reply.view);
  document.dispatchEvent(new Event("shown"));
}

function compare() {
  $("comparison").replaceChildren(...(pinned ? [element("h3", "Beside the pinned design"), comparison(pinned, shown, $("units").value)] : []));
  $("pin").textContent = pinned ? "Unpin" : "Pin to compare";
}

function begin(pressed) {
  for (const button of document.querySelectorAll("nav button")) button.setAttribute("aria-pressed", button === pressed);
  for (const id of ["form", "drawing", "read", "batch", "problems", "field"]) $(id).replaceChildren();
  $("viewer").shown &&= "another";
  setAnswer("none");
}

async function openForm(newKind, given, note = "") {
  const own = ++edition, reply = await post("form", {kind: newKind, values: given});
  if (own !== edition) return;
  if (reply.errors) return showErrors(reply.errors);
  [kind, file] = [newKind, null];
  sessionStorage.setItem("kind", kind);
  begin(document.querySelector(`[data-kind=${kind}]`));
  $("read").append(element("p", note, {className: "dashes"}));
  replaceForm(reply.html, false);
  update();
}

async function changeRows(change) {
  const own = ++edition, reply = await post("form", {kind, values: values(), ...change});
  if (own !== edition) return;
  if (reply.errors) return showErrors(reply.errors);
  replaceForm(reply.html, true);
  const list = change.add ?? change.remove.split(".")[0], add = $("form").querySelector(`[data-add=${list}]`);
  (change.add ? add.previousElementSibling.querySelector("[name]") : add).focus();
  update();
}

// The latest job takes the place of one that is running.
function askForFiles(address, content, doing) {
  const stopped = files.started ? files.cancel() : null;
  return fileJob = Promise.all([fileJob, stopped]).then(() => files.ask(address, content, doing));
}

async function openFiles(list) {
  if (!list.length) return;
  const upload = new FormData(), most = Number($("files").dataset.mostMegabytes);
  if (list.reduce((bytes, one) => bytes + one.size, 0) > most * 2 ** 20) {
    return refuse({errors: [["", `That is over the limit of ${most} MB.`]]});
  }
  for (const one of list) upload.append("files", one);
  const reply = await askForFiles("open", upload, "Reading");
  if (reply.errors) return refuse(reply);
  if (reply.values) return openForm(reply.kind, reply.values, `This form holds every key of ${reply.name}.`);
  edition++;
  file = reply;
  begin($("choose"));
  $("read").innerHTML = reply.html;
  return file.isTable ? runBatch() : update();
}

// The last design's verdict must not pass for that of a file that was not read.
function refuse(reply) {
  edition++;
  if (file) {
    begin($("choose"));
    file = {isTable: true};
  }
  setAnswer("none");
  showErrors(reply.errors);
}

async function runBatch() {
  const own = file;
  showErrors();
  const reply = await askForFiles("batch", {file: file.file}, "Solving");
  if (own !== file) return;
  if (reply.errors) return fail(reply);
  $("batch").innerHTML = reply.html;
  $("downloads").append(...reply.files.map(link));
}

const link = href => element("a", href.split("/").pop(), {href, download: ""});

async function download(address, doing) {
  const isQuick = address === "case" && !file;
  const reply = await (isQuick ? post(address, asked()) : askForFiles(address, asked(), doing));
  if (reply.isCancelled) return;
  if (reply.errors) return showErrors(reply.errors);
  $("problems").append(...reply.notes.map(note => element("p", note, {className: "warnings"})));
  link(reply.files[0]).click();
}

async function optimise(target) {
  const own = edition, reply = await askForFiles("optimise", {...asked(), target}, "Optimising");
  if (own !== edition || reply.isCancelled) return;
  if (reply.errors) return showErrors(reply.errors);
  $("optimised").innerHTML = reply.html;
  const row = element("p", "", {className: "bar"}), onclick = () => openForm(reply.kind, reply.values);
  row.append(...reply.files.map(link), ...(reply.values ? [element("button", "Put it in the form", {type: "button", onclick})] : []));
  $("optimised").append(row);
  $("optimised").scrollIntoView({block: "nearest"});
}

$("targets").addEventListener("click", ({target: {dataset: {target}}}) => target && optimise(target));
for (const button of document.querySelectorAll("[data-kind]")) {
  button.addEventListener("click", () => openForm(button.dataset.kind, kept[button.dataset.kind]));
}
$("form").addEventListener("input", update);
$("form").addEventListener("submit", event => event.preventDefault());
$("form").addEventListener("click", ({target: {dataset: {add, remove}}}) => (add || remove) && changeRows({add, remove}));
$("units").addEventListener("change", update);
$("field").addEventListener("change", update);
$("pin").addEventListener("click", () => { pinned = pinned ? null : shown; compare(); });
$("case").addEventListener("click", () => download("case", "Writing the case"));
$("report").addEventListener("click", () => download("report", "Drawing the report"));
$("choose").addEventListener("click", () => $("files").click());
$("files").addEventListener("change", ({target}) => { openFiles([...target.files]); target.value = ""; });
addEventListener("dragover", event => event.preventDefault());
addEventListener("drop", event => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  openFiles([...event.dataTransfer.files]);
});
$("how").textContent = HOW_TO_TURN;
const first = sessionStorage.getItem("kind") ?? "gear_pair";
openForm(first, kept[first]);
