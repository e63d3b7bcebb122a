import { axes, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { number, shortName } from "./format.js";
import { legend } from "./legend.js";
import { indexColour, INK, MUTED } from "./palette.js";
import { isSaddle, succeeded } from "./run.js";
import { markItems, node } from "./selection.js";
import { labelled, units } from "./units.js";

/** Half the width of a level, as a share of the distance between two. */
const HALF_LEVEL = 0.27;

/** The pixels that a level needs for its name and its energy. */
const LEVEL_ROOM = 42;

/** The energies above that of the first point. */
export function relativeEnergies(points) {
  const base = points[0].energy;
  const largest = d3.max(points, (entry) => Math.abs(entry.energy - base));
  // Copies of one minimum differ by the error of their convergence.
  const least = Math.max(1e-6 * largest, 1e-9 * Math.abs(base));
  return points.map((entry) => (Math.abs(entry.energy - base) <= least ? 0 : entry.energy - base));
}

/** The energies of a chain as levels. Unlike a profile, it claims nothing about the way between them. */
export function showLevels(parent, line) {
  const points = line.entries.filter((entry) => entry.energy !== null);
  if (points.length < 2) return;
  const base = points[0].energy;
  const caption = `Energies count from the start, at ${number(base, 8)}. Click a point to see it.`;
  const heading = { name: "levels", title: "Energy diagram", caption };
  drawLevels(parent, heading, points, relativeEnergies(points), units.energyName.toLowerCase());
}

/** The same for the Gibbs energies, where the points have them. */
export function showFreeEnergies(parent, line) {
  const points = line.entries.filter((entry) => Number.isFinite(entry.thermochemistry?.gibbs));
  if (points.length < 2) return;
  const heights = relativeEnergies(points.map((entry) => ({ energy: entry.energy + entry.thermochemistry.gibbs })));
  const caption = `Gibbs energies count from ${shortName(points[0])}. ${points[0].thermochemistry.model}`;
  drawLevels(parent, { name: "free-energy", title: "Free-energy diagram", caption }, points, heights, "Gibbs energy");
}

function drawLevels(parent, heading, points, heights, quantity) {
  figure(parent, heading, (svg, width) => {
    const every = Math.ceil((LEVEL_ROOM * points.length) / (width - 70));
    const ticks = points.map((entry, value) => ({ value, text: shortName(entry) })).filter((_, i) => i % every === 0);
    const plot = axes(svg, {
      width,
      height: Math.max(280, 0.66 * width),
      grid: false,
      x: { domain: [-0.5, points.length - 0.5], ticks, label: "From the start to the end" },
      y: { domain: padded(heights, 0.21), label: labelled(`Relative ${quantity}`, units.energy) },
    });
    points.forEach((entry, i) => {
      const [left, right, y] = [plot.x(i - HALF_LEVEL), plot.x(i + HALF_LEVEL), plot.y(heights[i])];
      if (i > 0 && points[i - 1].place === entry.place - 1) {
        const d = `M${plot.x(i - 1 + HALF_LEVEL)},${plot.y(heights[i - 1])}L${left},${y}`;
        add(plot.area, "path", { class: "link", d, stroke: MUTED, "stroke-width": 1.2, "stroke-dasharray": "4 3" });
      }
      const stroke = succeeded(entry) ? indexColour(entry.index) : INK;
      add(plot.area, "path", { class: "level", d: `M${left},${y}H${right}`, stroke, "stroke-width": 3.5 });
      node(plot.over, entry, [plot.x(i), y]);
      if (every <= 2) {
        const place = { x: plot.x(i), y: y + (isSaddle(entry) ? -16 : 25), "text-anchor": "middle" };
        add(plot.over, "text", place).text(number(heights[i], 4));
      }
    });
    return legend(svg, markItems(points), { left: plot.margin, top: plot.bottom, width });
  });
}
