import { axes, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { number } from "./format.js";
import { legend } from "./legend.js";
import { BLUE, INK } from "./palette.js";
import { run } from "./run.js";
import { markItems, node } from "./selection.js";
import { labelled, units } from "./units.js";

/** The pixels that the energy beside a point needs. */
const LABEL_ROOM = 48;

/** The energy along a path, above that of its first point, with its stationary points. */
export function showProfile(parent, line) {
  const { distance, energy, marks } = line.profile;
  const base = energy.find(Number.isFinite);
  const heights = energy.map((value) => (value === null ? null : value - base));
  const marked = line.entries.filter((entry) => entry.energy !== null && Number.isFinite(heights[marks[entry.place]]));
  // A path that is not joined has a record without a point, and no curve from there to the next sample.
  const gap = marks[line.entries.findIndex((entry) => entry.energy === null)];
  const caption = `Energies count from the first point, at ${number(base, 8)}. Click a point to see it.`;
  figure(parent, { name: "profile", title: "Energy profile", caption }, (svg, width) => {
    const plot = axes(svg, {
      width,
      height: Math.max(280, 0.66 * width),
      x: {
        domain: padded(distance, 0.1),
        label:
          run.options.atoms && !line.cell_path ? labelled("Mass-weighted path length", units.weighted) : "Path length",
      },
      y: { domain: padded(heights, 0.21), label: labelled(`Relative ${units.energyName.toLowerCase()}`, units.energy) },
    });
    const points = d3.zip(distance, heights);
    const shape = d3
      .area(
        ([along]) => plot.x(along),
        plot.h,
        ([, height]) => plot.y(height),
      )
      .defined(([, height]) => height !== null)
      .curve(d3.curveMonotoneX);
    for (const piece of gap === undefined ? [points] : [points.slice(0, gap + 1), points.slice(gap + 1)]) {
      add(plot.area, "path", { d: shape(piece), fill: BLUE, opacity: 0.07 });
      add(plot.area, "path", {
        class: "curve",
        d: shape.lineY1()(piece),
        fill: "none",
        stroke: INK,
        "stroke-width": 1.8,
      });
    }
    const written = [];
    for (const entry of marked) {
      const [along, height] = points[marks[entry.place]];
      const [x, y] = [plot.x(along), plot.y(height) + (entry.index === 0 ? 24 : -16)];
      node(plot.over, entry, [x, plot.y(height)]);
      if (written.every(([otherX, otherY]) => Math.abs(x - otherX) > LABEL_ROOM || Math.abs(y - otherY) > 14)) {
        const rounded = Math.abs(height) < 1e-6 * d3.max(heights, Math.abs) ? 0 : height;
        add(plot.over, "text", { x, y, "text-anchor": "middle" }).text(number(rounded, 4));
        written.push([x, y]);
      }
    }
    return legend(svg, markItems(marked), { left: plot.margin, top: plot.bottom, width });
  });
}
