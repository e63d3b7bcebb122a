import { button, card } from "./figure.js";
import { number, whole } from "./format.js";
import { cost, entries, succeeded } from "./run.js";
import { onSelect, selectable, selected } from "./selection.js";
import { energyLabel } from "./units.js";

const PAGE_ROWS = 20;
const nameOrder = new Intl.Collator("en", { numeric: true });

const COLUMNS = [
  { title: "Name", value: (entry) => String(entry.name) },
  { title: "Status", value: (entry) => entry.status },
  { title: energyLabel, value: (entry) => entry.energy, format: (value) => number(value, 8) },
  { title: "Index", value: (entry) => entry.index, format: number },
  { title: "Gradient", value: (entry) => entry.gradient_norm, format: (value) => number(value, 2) },
  { title: "Cost", value: cost, format: whole },
];

/** Unknown values come last in either direction. */
function sortedBy(rows, { value, format }, sign) {
  return rows.slice().sort((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (!format) return sign * nameOrder.compare(a, b);
    return Number.isFinite(a) && Number.isFinite(b) ? sign * (a - b) : Number.isFinite(b) - Number.isFinite(a);
  });
}

/** All entries, a page at a time. A heading sorts, and a row selects. */
export function showTable(parent, title) {
  const element = card(parent, title);
  const table = element.append("div").attr("class", "scroller").append("table");
  const headings = table
    .append("thead")
    .append("tr")
    .selectAll("th")
    .data(COLUMNS)
    .join("th")
    .classed("text", (column) => !column.format);
  const body = table.append("tbody");
  const controls = element.append("div").attr("class", "controls");
  const filter = controls
    .append("input")
    .attr("type", "search")
    .attr("placeholder", "Filter by name or status")
    .attr("aria-label", "Filter");
  const position = controls.append("span");
  let [ordered, rows, first] = [entries, entries, 0];
  const previous = button(controls, "Previous", () => turnTo(first - PAGE_ROWS));
  const next = button(controls, "Next", () => turnTo(first + PAGE_ROWS));

  function highlight() {
    body.selectAll("tr").attr("aria-current", (entry) => entry === selected());
  }

  function turnTo(row) {
    first = row;
    const page = rows.slice(first, first + PAGE_ROWS);
    body
      .selectAll("tr")
      .data(page)
      .join("tr")
      .call(selectable)
      .selectAll("td")
      .data((entry) => COLUMNS.map((column) => ({ entry, ...column })))
      .join("td")
      .classed("text", ({ format }) => !format)
      .classed("failed", ({ entry, title: heading }) => heading === "Status" && !succeeded(entry))
      .text(({ entry, value, format = String }) => format(value(entry)));
    position.text(`${whole(Math.min(first + 1, rows.length))}–${whole(first + page.length)} of ${whole(rows.length)}`);
    previous.property("disabled", first === 0);
    next.property("disabled", first + PAGE_ROWS >= rows.length);
    highlight();
  }

  function refilter() {
    const wanted = filter.property("value").trim().toLowerCase();
    rows = ordered.filter((entry) => `${entry.name} ${entry.status}`.toLowerCase().includes(wanted));
    turnTo(0);
  }

  headings
    .append("button")
    .attr("type", "button")
    .text((column) => column.title);
  headings.on("click", (event, column) => {
    const descending = event.currentTarget.getAttribute("aria-sort") === "ascending";
    headings.attr("aria-sort", (other) => (other !== column ? null : descending ? "descending" : "ascending"));
    ordered = sortedBy(entries, column, descending ? -1 : 1);
    refilter();
  });
  filter.on("input", refilter);
  onSelect(highlight);
  turnTo(0);
  if (entries.length <= PAGE_ROWS) controls.remove();
}
