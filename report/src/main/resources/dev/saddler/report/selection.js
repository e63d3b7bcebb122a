import { add, shifted } from "./figure.js";
import { kindOfPoint, number } from "./format.js";
import { INK, indexColour, indexShape } from "./palette.js";
import { succeeded } from "./run.js";
import { measured, units } from "./units.js";

// The one point that the page shows in full, and the marks by which a reader chooses it.

const selectionListeners = [];
let selectedEntry;

export function selected() {
  return selectedEntry;
}

export function onSelect(listener) {
  selectionListeners.push(listener);
}

export function select(entry) {
  selectedEntry = entry;
  selectionListeners.forEach((listener) => listener(entry));
  d3.selectAll(".ring").attr("visibility", (own) => (own === entry ? null : "hidden"));
}

/** Lets a click or the keyboard select the entry that each element holds, and brings the point into view. */
export function selectable(elements) {
  function choose(event, entry) {
    event.preventDefault();
    select(entry);
    const panel = document.querySelector(".point");
    const { top, bottom } = panel.getBoundingClientRect();
    if (top > 0.7 * innerHeight || bottom < 0.3 * innerHeight) panel.scrollIntoView({ behavior: "smooth" });
  }
  elements
    .attr("tabindex", 0)
    .on("click", choose)
    .on("keydown", (event, entry) => ["Enter", " "].includes(event.key) && choose(event, entry));
}

function markOf(index, area) {
  return { d: indexShape(index, area), fill: indexColour(index), stroke: "#fff", "stroke-width": 1.2 };
}

/** The index that a mark shows. A failed search ends at no stationary point, unless only its index or its mode is wrong. */
function markedIndex(entry) {
  return succeeded(entry) || ["wrong-index", "other-reaction"].includes(entry.status) ? entry.index : undefined;
}

/** Draws an entry's mark at a pixel. */
export function mark(parent, entry, [x, y], area = 90) {
  const group = add(parent, "g", { transform: shifted(x, y) }).datum(entry);
  add(group, "path", markOf(markedIndex(entry), area));
  group.append("title").text(`${entry.name}: ${measured(number(entry.energy, 8), units.energy)}`);
  return group;
}

/** Draws a mark that selects its entry. */
export function node(parent, entry, pixel, area = 90) {
  const group = mark(parent, entry, pixel, area).attr("class", "node").attr("role", "button").call(selectable);
  const r = Math.sqrt(area) + 2;
  add(group, "circle", { class: "transient", r, fill: "transparent" });
  add(group, "circle", {
    class: "transient ring",
    r,
    fill: "none",
    stroke: INK,
    "stroke-width": 1.5,
    visibility: entry === selectedEntry ? null : "hidden",
  });
  return group;
}

/** The legend's items for the marks of some entries. */
export function markItems(marked) {
  return d3.sort(new Set(marked.map(markedIndex))).map((index) => ({
    text: index === undefined ? "not stationary" : kindOfPoint(index),
    ...markOf(index, 70),
  }));
}
