import { axes, curve, dots, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { number } from "./format.js";
import { legend, STROKE } from "./legend.js";
import { INK, MUTED, RED, SERIES } from "./palette.js";
import { run, succeeded } from "./run.js";
import { markItems, node } from "./selection.js";
import { labelled, units } from "./units.js";

// The curves of a scan, against the quantity that it varies.

const MOST_EIGENVALUES = 5;
const FOLD_LINE = { stroke: RED, "stroke-width": 1.5, "stroke-dasharray": "5 3" };

/** The name and the unit of the varied quantity, and whether it is a held coordinate. */
export function scanned() {
  const name = run.options.vary.split("=")[0].replace(/\s/g, "");
  if (!/^\d/.test(name)) return { name };
  const atoms = name.split(/\D/).length;
  const kind = ["Distance", "Angle", "Dihedral"][atoms - 2];
  return { name: `${kind} ${name}`, unit: atoms === 2 ? units.length : "°", held: true };
}

/** Draws a plot over the scan's values, with a line at its fold, and returns it with that line's item for the legend. */
function scanAxes(svg, width, height, points, y) {
  const { name, unit } = scanned();
  const { fold } = points.at(-1);
  const x = { domain: padded([...points.map((entry) => entry.value), fold]), label: labelled(name, unit) };
  const plot = axes(svg, { width, height, x, y });
  if (fold === undefined) return { plot, items: [] };
  add(plot.area, "path", { class: "fold", d: `M${plot.x(fold)},0v${plot.h}`, ...FOLD_LINE });
  return { plot, items: [{ text: "fold", d: STROKE, ...FOLD_LINE }] };
}

function showScanEnergy(parent, points) {
  const { held } = scanned();
  const base = held ? points[0].energy : 0;
  const label = labelled(held ? `Relative ${units.energyName.toLowerCase()}` : units.energyName, units.energy);
  const caption = `${held ? `Energies count from the first point, at ${number(base, 8)}. ` : ""}Click a point to see it.`;
  figure(parent, { name: "scan", title: "Energy along the scan", caption }, (svg, width) => {
    const domain = padded(
      points.map((entry) => entry.energy - base),
      0.1,
    );
    const { plot, items } = scanAxes(svg, width, Math.max(280, 0.6 * width), points, { domain, label });
    curve(
      plot,
      points.map((entry) => [entry.value, succeeded(entry) ? entry.energy - base : null]),
      INK,
    );
    const area = points.length > 40 ? 30 : 90;
    points.forEach((entry) => node(plot.over, entry, [plot.x(entry.value), plot.y(entry.energy - base)], area));
    return legend(svg, [...markItems(points), ...items], { left: plot.margin, top: plot.bottom, width });
  });
}

/** The eigenvalues about zero, since the index changes and a branch folds where one of them vanishes. */
function showScanEigenvalues(parent, points) {
  const last = d3.max(points, (entry) => entry.index) ?? 0;
  const ranks = d3.range(Math.max(0, last + 1 - MOST_EIGENVALUES), last + 1);
  const series = ranks.map((rank) => points.map((entry) => [entry.value, entry.eigenvalues[rank] ?? null]));
  const caption = "Each point has its eigenvalues up to the first positive one at least.";
  figure(parent, { name: "spectrum", title: "Lowest eigenvalues", caption }, (svg, width) => {
    const domain = padded([0, ...series.flat().map(([, value]) => value)], 0.1);
    const { plot, items } = scanAxes(svg, width, 240, points, {
      domain,
      label: labelled("Eigenvalue", units.curvature),
    });
    add(plot.area, "path", { d: `M0,${plot.y(0)}h${plot.w}`, stroke: MUTED });
    const lines = series.map((values, i) => {
      curve(plot, values, SERIES[i]);
      dots(plot, values, { fill: SERIES[i] });
      return { text: `eigenvalue ${ranks[i] + 1}`, d: STROKE, stroke: SERIES[i], "stroke-width": 1.8 };
    });
    return legend(svg, [...lines, ...items], { left: plot.margin, top: plot.bottom, width });
  });
}

export function showScan(parent, line) {
  const points = line.entries.filter((entry) => "value" in entry && entry.energy !== null);
  if (points.length === 0) return;
  showScanEnergy(parent, points);
  if (!scanned().held && points.some((entry) => entry.eigenvalues.length > 0)) showScanEigenvalues(parent, points);
}
