// What htmx does not do by itself. Every page works without this file.
"use strict";

const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const words = document.body.dataset; // The page brings the words, in its language.
let openFolds = [];
const foldedByUser = new Map(); // A size's fold by its id: whether the user left it open.
const tickedRows = new Set();
let unsaved = location.hash === "#unsaved";
let pending = false;
let heldClick = null;

function markStale(stale) {
  for (const part of all("[data-follows]")) part.inert = stale;
}

function showNotes(notes) {
  for (const note of all("#application .note")) {
    const name = note.id.replace(/-note$/, "");
    const [text, isError] = notes[name] ?? ["", false];
    if (note.textContent !== text) note.textContent = text;
    note.classList.toggle("error", isError);
    if (byId(name)?.matches("input, select")) byId(name).ariaInvalid = isError ? "true" : null;
    if (isError) note.closest("details")?.setAttribute("open", "");
  }
}

// Rows move between sizes' folds as the ranking changes, or leave it for a keystroke. What the user did to them stays.
function restoreRanking() {
  for (const box of all("[name=compare]")) box.checked = tickedRows.has(box.closest("tr").id);
  for (const fold of all("[data-fold]")) {
    fold.open = foldedByUser.get(fold.id) ?? (fold.dataset.fold === "open" || Boolean(fold.querySelector(":checked")));
  }
}

function noteTicks() {
  for (const box of all("[name=compare]")) tickedRows[box.checked ? "add" : "delete"](box.closest("tr").id);
}

document.addEventListener("click", ({ target }) => {
  const fold = target.closest("[data-fold] > summary")?.parentElement;
  if (fold) foldedByUser.set(fold.id, !fold.open);
});

// A fold whose content is sent only on request. The event does not bubble, so it is caught on its way down.
document.addEventListener("toggle", ({ target }) => {
  if (target.open) target.querySelector(":scope > [data-when-unfolded]")?.click();
}, true);

// An answer to older input must not land on newer input.
document.addEventListener("input", (event) => {
  const live = event.target.closest("[data-live]");
  if (live) {
    htmx.trigger(live, "htmx:abort");
    pending = true;
  }
  if (event.target.closest("[data-unsaved]")) unsaved = true;
}, true);

// A link or a Copy button still holds the old input until the answer is in, so a click on one waits for it.
document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-follows] :is(a, [data-copy], #compare), #outcome button, #to-selector, #to-machine, .top form button");
  if (!pending || !target) return;
  event.preventDefault();
  event.stopPropagation();
  heldClick = target;
}, true);

document.addEventListener("htmx:config:request", ({ detail }) => {
  delete detail.ctx.request.headers["HX-Current-URL"]; // It can be longer than a proxy allows a header to be.
});

// A jump within the page adds a history entry that htmx has not marked, and so would not reload on Back.
const currentLink = () => location.pathname + location.search;
let shownLink = currentLink();
document.addEventListener("htmx:after:history:update", () => (shownLink = currentLink()));
document.addEventListener("htmx:before:history:restore", (event) => event.preventDefault());
window.addEventListener("popstate", () => currentLink() === shownLink || location.reload());

// An error page is no answer to swap in: keep the page, and say that its results are out of date.
function showOffline() {
  byId("offline").hidden = false;
  [pending, heldClick] = [false, null];
  markStale(true);
}
document.addEventListener("htmx:error", showOffline);
document.addEventListener("htmx:after:request", (event) => {
  if (event.detail.ctx.response.status < 400) return;
  event.preventDefault();
  showOffline();
});
const retry = () => byId("offline").hidden || document.querySelector("[data-live]")?.requestSubmit();
window.addEventListener("online", retry);

document.addEventListener("htmx:before:swap", () => {
  openFolds = all("details[id][open]:not([data-fold])").map((fold) => fold.id);
  noteTicks();
});

document.addEventListener("htmx:after:swap", () => {
  const state = JSON.parse(byId("state")?.dataset.state ?? "{}");
  byId("offline").hidden = true;
  if ("query" in state) {
    byId("to-selector").href = `/?${state.query}`;
    byId("decode-query").value = state.query;
  }
  if ("machine" in state) byId("to-machine").href = `/machine?${state.machine}`;
  markStale(Boolean(state.stale));
  if (state.notes) showNotes(state.notes);
  for (const fold of [...openFolds.map(byId), ...all("[data-open]")]) fold?.setAttribute("open", "");
  restoreRanking();
  if (!state.stale) document.querySelector("details[open] > [data-when-unfolded]")?.click();
  // Morphing changes attributes, but not what a list that the user has touched shows.
  for (const list of all("#configurator select, [data-applies]")) list.value = list.querySelector("[selected]")?.value ?? "";
  if (state.focus && document.activeElement.dataset.applies !== state.focus) byId(state.focus)?.focus();
  const click = heldClick;
  [pending, heldClick] = [false, null];
  if (click?.isConnected && !state.stale) click.click();
});

// Another language is a whole new page, so htmx must not see its button. What was unsaved is still unsaved there.
document.addEventListener("submit", (event) => {
  if (!event.submitter?.closest("#languages")) return;
  event.stopPropagation();
  if (unsaved) event.submitter.formAction += "#unsaved";
  unsaved = false;
}, true);

// A new project's fields are hidden while an existing project is chosen, so they must not count.
document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm;
  if (question && !window.confirm(question)) return event.preventDefault();
  if (form.elements.project?.value && form.elements.customer) form.elements.customer.value = "";
  if (form.matches("[data-unsaved]")) unsaved = false;
  if (form.id === "ranking") {
    const ticked = form.querySelectorAll("[name=compare]:checked");
    const box = ticked[0] ?? form.querySelector("[name=compare]");
    if (ticked.length >= 2 && ticked.length <= 4) return;
    event.preventDefault();
    for (const fold of all("[data-fold]")) fold.open ||= fold.contains(box); // A hidden box cannot show the message.
    box.setCustomValidity(words.saysCompare);
    box.reportValidity();
    setTimeout(() => box.setCustomValidity(""), 2000);
    form.addEventListener("change", () => box.setCustomValidity(""), { once: true });
  }
});

window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

document.addEventListener("change", ({ target }) => {
  if (target.dataset.applies) byId(target.dataset.applies).click();
  if (!target.dataset.maxBytes) return;
  const tooLarge = target.files[0]?.size > Number(target.dataset.maxBytes);
  target.setCustomValidity(tooLarge ? words.saysTooLarge : "");
  target.reportValidity();
});

async function copy(button) {
  try {
    await navigator.clipboard.writeText(button.dataset.copy);
  } catch {
    // Browsers offer the clipboard only over HTTPS and on localhost.
    const field = Object.assign(document.createElement("textarea"), { value: button.dataset.copy });
    button.after(field);
    field.select();
    document.execCommand("copy");
    field.remove();
    button.focus();
  }
  button.textContent = words.saysCopied;
  setTimeout(() => (button.textContent = words.saysCopy), 1500);
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-copy]")) copy(target);
  if (target.matches("[data-retry]")) retry();
  for (const menu of all(".menu[open]")) menu.open = menu.contains(target);
});

document.querySelector("[data-send]")?.requestSubmit();
