import { axes, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { counted, number, shortName } from "./format.js";
import { showGallery } from "./gallery.js";
import { legend, STROKE } from "./legend.js";
import { BLUE, indexShape, MUTED, RED } from "./palette.js";
import { node } from "./selection.js";
import { labelled, measured, units } from "./units.js";

// The ways out of one minimum.

/** The pixels that a saddle needs for its name and its multiplicity. */
const WAY_ROOM = 34;

/** The saddles of a task, lowest first. */
export function waysOut(line) {
  return line.entries.filter((entry) => "product" in entry);
}

export function shareText(share) {
  return `${number(100 * share, 3)}%`;
}

/** Each saddle's structure, with the atoms that move. */
export function showMechanisms(parent, line) {
  const panels = waysOut(line).map((entry) => ({
    entry,
    title: `${shortName(entry)}: ${measured(number(entry.barriers[0], 4), units.energy)}`,
    detail: counted(entry.multiplicity, "way") + ("share" in entry ? `, ${shareText(entry.share)} of the rate` : ""),
  }));
  const caption = "Each saddle with its unstable mode. Click one to turn it.";
  showGallery(parent, { name: "mechanisms", title: "The mechanisms", caption, arrows: true }, panels);
}

/** For each saddle, its barrier and the energy of the minimum behind it. */
export function showWaysOut(parent, line) {
  const saddles = waysOut(line);
  if (saddles.length === 0) return;
  const products = saddles.map((saddle) => line.entries.find((entry) => entry.id === saddle.product));
  const rise = (entry) => (entry?.energy ?? NaN) - line.entries[0].energy;
  const caption = "Above each saddle stands the number of its symmetric copies. Click a point to see it.";
  figure(parent, { name: "escapes", title: "The ways out", caption }, (svg, width) => {
    const every = Math.ceil((WAY_ROOM * saddles.length) / (width - 70));
    const ticks = saddles.map((entry, value) => ({ value, text: shortName(entry) })).filter((_, i) => i % every === 0);
    const plot = axes(svg, {
      width,
      height: Math.max(280, 0.6 * width),
      x: { domain: [-0.6, saddles.length - 0.4], ticks, label: "Saddle" },
      y: {
        domain: padded([0, ...saddles.map(rise), ...products.map(rise)], 0.14),
        label: labelled(`${units.energyName} above the start`, units.energy),
      },
    });
    const start = { stroke: BLUE, "stroke-width": 1.5, "stroke-dasharray": "5 3" };
    add(plot.area, "path", { d: `M0,${plot.y(0)}h${plot.w}`, ...start });
    saddles.forEach((saddle, i) => {
      const [x, top] = [plot.x(i), plot.y(rise(saddle))];
      if (Number.isFinite(rise(products[i]))) {
        add(plot.area, "path", { d: `M${x},${top}V${plot.y(rise(products[i]))}`, stroke: MUTED });
        node(plot.over, products[i], [x, plot.y(rise(products[i]))], 60);
      }
      node(plot.over, saddle, [x, top]);
      if (every <= 2)
        add(plot.over, "text", { x, y: top - 15, "text-anchor": "middle" }).text(`×${saddle.multiplicity}`);
    });
    const items = [
      { text: "saddle", d: indexShape(1, 70), fill: RED },
      { text: "its product", d: indexShape(0, 70), fill: BLUE },
      { text: "start", d: STROKE, ...start },
    ];
    return legend(svg, items, { left: plot.margin, top: plot.bottom, width });
  });
}
