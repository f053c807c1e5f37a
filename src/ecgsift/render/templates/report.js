// The address holds the state of a paper's page: ?verdict= names a filter, and # a value or a place.
// Only the filters and the Esc key need this script.
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const buttons = all("[data-filter]");
const targetOf = () => document.getElementById(location.hash.slice(1));
const cellOf = (panel) => document.getElementById(`${panel.id}-cell`);

function filterInAddress() {
  const name = new URLSearchParams(location.search).get("verdict");
  return buttons.some((button) => button.dataset.filter === name) ? name : "";
}

function addressWith(filter) {
  const address = new URL(location);
  if (filter) address.searchParams.set("verdict", filter);
  else address.searchParams.delete("verdict");
  return address;
}

function applyFilter(name) {
  const passes = (cell) => [cell.dataset.verdict, cell.dataset.cause].includes(name);
  const lacks = (cells) => name !== "" && !cells.some(passes);
  for (const button of buttons) {
    const pressed = button.dataset.filter === name;
    button.setAttribute("aria-pressed", String(pressed));
    if (pressed) button.parentElement.scrollLeft = button.offsetLeft - 100;
  }
  for (const cell of all("[data-verdict]")) cell.classList.toggle("passed-over", lacks([cell]));
  for (const group of all(".artefact, .line, .unfiltered")) group.hidden = lacks(all("td", group));
  for (const heading of all('.values th[scope="col"]')) {
    const column = [...heading.closest("table").rows].map((row) => row.cells[heading.cellIndex]);
    const empty = lacks(column);
    for (const cell of column) cell.hidden = empty;
  }
}

// Bring a cell into the room between the filters, its row's heading and its open panel.
function showCell(cell, panel) {
  const box = cell.getBoundingClientRect();
  const cover = panel.getBoundingClientRect();
  const heading = cell.parentElement.cells[0].getBoundingClientRect();
  const frame = cell.closest(".scroll").getBoundingClientRect();
  const floor = box.right > cover.left ? cover.top : innerHeight;
  const ceiling = parseFloat(getComputedStyle(cell).scrollMarginTop);
  if (box.left < heading.right - 1 || box.right > frame.right + 1) {
    cell.closest(".scroll").scrollLeft += box.left - heading.right;
  }
  if (box.top < ceiling || box.bottom > floor) {
    scrollBy(0, box.top - Math.max(ceiling, (ceiling + cover.top - box.height) / 2));
  }
}

function followAddress() {
  const target = targetOf();
  const panel = target?.closest(".trail");
  const place = panel ? cellOf(panel) : target;
  applyFilter(filterInAddress());
  if (place?.closest("[hidden], .passed-over")) {
    // A link opens on its target, even if the filter beside it would hide that.
    history.replaceState(null, "", addressWith(""));
    applyFilter("");
    place.scrollIntoView();
  }
  for (const cell of all(".opened")) cell.classList.remove("opened");
  if (panel) {
    place.classList.add("opened");
    showCell(place, panel);
    panel.focus({ preventScroll: true });
  }
}

function closePanel(panel) {
  const top = scrollY;
  location.replace(panel.querySelector(".dismiss").href);
  scrollTo(0, top);
  cellOf(panel).querySelector("a").focus({ preventScroll: true });
}

for (const button of buttons) {
  button.addEventListener("click", () => {
    history.pushState(null, "", addressWith(button.dataset.filter));
    applyFilter(button.dataset.filter);
    location.replace("#values");
  });
}
addEventListener("click", (event) => {
  if (!event.target.matches(".dismiss")) return;
  event.preventDefault();
  closePanel(event.target.closest(".trail"));
});
addEventListener("keydown", (event) => {
  const panel = document.querySelector(".trail:target");
  if (panel && event.key === "Escape") closePanel(panel);
});
for (const event of ["popstate", "hashchange"]) addEventListener(event, followAddress);

// Paper cannot be unfolded. Lists of hundreds of lines stay as the reader left them.
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = all("details:not([open], .long)");
  for (const details of unfolded) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
});

followAddress();
if (!targetOf() && filterInAddress()) document.getElementById("values").scrollIntoView();
// A panel has no size until the browser has made it the target.
addEventListener("load", followAddress);
