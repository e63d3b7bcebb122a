import { axes, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { legend, SWATCH } from "./legend.js";
import { statusColour } from "./palette.js";
import { entries, succeeded, tally } from "./run.js";
import { energyLabel, units } from "./units.js";

const BINS = 36;

/** Costs that span more than this factor beyond their median get a logarithmic axis. */
const LONG_TAIL = 12;

/** Bars over `groups` of `{value, count, status}`, stacked by status, between the given edges. */
function drawBars(svg, width, groups, edges, x) {
  const statuses = d3.groupSort(
    groups,
    (some) => -d3.sum(some, (group) => group.count),
    (group) => group.status,
  );
  const bins = d3.group(groups, (group) => d3.bisectRight(edges, group.value, 1, edges.length - 1) - 1);
  const tallest = d3.max(bins.values(), (bin) => d3.sum(bin, (group) => group.count));
  const plot = axes(svg, {
    width,
    height: 250,
    x: { domain: [edges[0], edges.at(-1)], ...x },
    y: { domain: [0, 1.08 * tallest], integer: true, label: "Count" },
  });
  for (const [i, bin] of bins) {
    let below = 0;
    for (const status of statuses) {
      const count = d3.sum(bin, (group) => (group.status === status ? group.count : 0));
      if (count === 0) continue;
      // A lone failure among thousands still shows.
      const height = Math.max(1.5, plot.h - plot.y(count));
      below += height;
      add(plot.area, "rect", {
        class: "bin",
        x: plot.x(edges[i]) + 0.5,
        y: plot.h - below,
        width: Math.max(1, plot.x(edges[i + 1]) - plot.x(edges[i]) - 1),
        height,
        fill: statusColour(status),
      })
        .append("title")
        .text(`${count} ${status}`);
    }
  }
  return legend(
    svg,
    statuses.map((text) => ({ text, d: SWATCH, fill: statusColour(text) })),
    { left: plot.margin, top: plot.bottom, width },
  );
}

function evenEdges([low, high], leastStep = 0) {
  const step = Math.max(leastStep, d3.tickStep(low, high, BINS));
  return d3.range(Math.floor(low / step) - 1, Math.floor(high / step) + 3).map((i) => i * step - leastStep / 2);
}

export function showCosts(parent) {
  const groups = tally.groups.map((group) => ({ ...group, value: group.cost }));
  const [low, high] = d3.extent(groups, (group) => group.value);
  const log = low > 0 && high > LONG_TAIL * d3.greatest(groups, (group) => group.count).value;
  const [first, last] = [Math.floor(Math.log10(low)), Math.floor(Math.log10(high)) + 1];
  const edges = log
    ? d3.range(BINS + 1).map((i) => 10 ** (first + ((last - first) * i) / BINS))
    : evenEdges([low, high + 1], 1);
  const label = tally.hessian_products > 0 ? "Calls and products" : "Calls";
  figure(parent, { name: "costs", title: "Cost of each search" }, (svg, width) =>
    drawBars(svg, width, groups, edges, { log, integer: true, label }),
  );
}

export function showEnergies(parent) {
  const groups = entries.filter(succeeded).map(({ energy, status }) => ({ value: energy, status, count: 1 }));
  if (groups.length === 0) return;
  const [low, high] = d3.extent(groups, (group) => group.value);
  // Searches that found one point differ by rounding, which is no distribution.
  const edges = evenEdges(
    high - low > 1e-7 * Math.abs(low) && high - low > 1e-9 ? [low, high] : padded([Math.abs(low) < 1e-9 ? 0 : low]),
  );
  const caption = entries.length < tally.searches ? "Of the searches in the table." : "";
  figure(parent, { name: "energies", title: `${units.energyName} of the points found`, caption }, (svg, width) =>
    drawBars(svg, width, groups, edges, { label: energyLabel }),
  );
}
