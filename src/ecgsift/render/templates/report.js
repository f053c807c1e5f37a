// Filters a paper's values by verdict or cause. Everything else works without JavaScript.
function applyFilter(verdict) {
  const selector = `[data-verdict="${CSS.escape(verdict)}"], [data-cause="${CSS.escape(verdict)}"]`;
  for (const button of document.querySelectorAll("[data-filter]")) {
    button.setAttribute("aria-pressed", String(button.dataset.filter === verdict));
  }
  for (const cell of document.querySelectorAll("[data-verdict]")) {
    cell.classList.toggle("dimmed", verdict !== "" && !cell.matches(selector));
  }
  for (const group of document.querySelectorAll(".artefact, .line")) {
    group.hidden = verdict !== "" && group.querySelector(selector) === null;
  }
}

for (const button of document.querySelectorAll("[data-filter]")) {
  button.addEventListener("click", () => applyFilter(button.dataset.filter));
}
applyFilter(new URLSearchParams(location.search).get("verdict") ?? "");
