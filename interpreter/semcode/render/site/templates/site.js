// Search and the version picker. ENTRIES comes from the search.js of the version being read.
"use strict";

const MOST_RESULTS = 100;
const [box, results, text, versions] = ["search", "results", "text", "versions"].map((id) => document.getElementById(id));

const plain = (words) => words.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("γ", "gamma");

// Lower is better. Case decides first, since two symbols may differ in nothing else.
function rank([name, title, more], query) {
  const bare = name.split("[")[0];
  const words = plain(query).split(/\s+/);
  const allIn = (within) => words.every((word) => plain(within).includes(word));
  return [
    () => name === query || bare === query,
    () => [name, bare, title].some((one) => plain(one) === plain(query)),
    () => plain(name).startsWith(plain(query)),
    () => allIn(`${name} ${title}`),
    () => allIn(`${name} ${title} ${more}`),
  ].findIndex((holds) => holds());
}

function excerpt(more, query) {
  const start = more.lastIndexOf(" ", more.toLowerCase().indexOf(query.toLowerCase().split(/\s+/)[0]) - 50) + 1;
  return (start ? "… " : "") + more.slice(start, start + 150) + (more.length > start + 150 ? "…" : "");
}

// A string that is appended stays text, whatever it holds.
function element(name, ...children) {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

function result([name, title, more, address], query) {
  const link = element("a", element("b", name), " ", element("span", title, element("small", excerpt(more, query))));
  link.href = address;
  return element("li", link);
}

function search() {
  const query = box.value.trim();
  const ranked = query ? ENTRIES.map((entry) => [rank(entry, query), entry]) : [];
  const found = ranked.filter(([place]) => place >= 0).sort((one, other) => one[0] - other[0]);
  const count = found.length > MOST_RESULTS ? `The first ${MOST_RESULTS} of ${found.length}` : found.length || "No";
  results.querySelector("p").textContent = `${count} result${found.length === 1 ? "" : "s"} for “${query}”`;
  results.querySelector("ol").replaceChildren(...found.slice(0, MOST_RESULTS).map(([, entry]) => result(entry, query)));
  results.hidden = !query;
  text.hidden = Boolean(query);
}

function endSearch() {
  box.value = "";
  search();
}

// The last heading or glossary entry to have reached the top of the window.
function place() {
  const target = document.querySelector("main :target");
  const top = (part) => part.getBoundingClientRect().top;
  if (target && top(target) >= 0 && top(target) < innerHeight) return target;
  return [...text.querySelectorAll("[id]")].findLast((part) => top(part) < 100);
}

box.form.hidden = false;
box.addEventListener("input", () => {
  search();
  scrollTo(0, 0);
});
box.form.addEventListener("submit", (event) => {
  event.preventDefault();
  results.querySelector("a")?.click();
});
// A link may lead to this very page, which the results are hiding.
document.addEventListener("click", (event) => {
  if (box.value && event.target.closest("a") && !event.ctrlKey && !event.metaKey) {
    results.hidden = true;
    text.hidden = false;
    box.value = "";
  }
  if (!versions.contains(event.target)) versions.open = false;
});
versions.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link) link.hash = place()?.id ?? "";
});
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== box) {
    event.preventDefault();
    box.focus();
  } else if (event.key === "Escape") {
    versions.open = false;
    endSearch();
  }
});
addEventListener("beforeprint", () => text.querySelectorAll("details").forEach((part) => (part.open = true)));
