import { axes, curve, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { number } from "./format.js";
import { legend } from "./legend.js";
import { BLUE, INK } from "./palette.js";
import { markItems, node } from "./selection.js";
import { labelled, units } from "./units.js";

/** The pixels that the energy beside a point needs. */
const LABEL_ROOM = 48;

/** The energy along a path, above that of its first point, with its stationary points. */
export function showProfile(parent, line) {
  const { distance, energy, marks } = line.profile;
  const base = energy.find(Number.isFinite);
  const heights = energy.map((value) => (value === null ? null : value - base));
  const marked = line.entries.filter((entry) => Number.isFinite(heights[marks[entry.place]]));
  const caption = `Energies count from the first point, at ${number(base, 8)}. Click a point to see it.`;
  figure(parent, { name: "profile", title: "Energy profile", caption }, (svg, width) => {
    const plot = axes(svg, {
      width,
      height: Math.max(280, 0.66 * width),
      x: {
        domain: padded(distance, 0.07),
        label: labelled("Distance along the path", line.profile.unit ?? units.length),
      },
      y: { domain: padded(heights, 0.15), label: labelled(`Relative ${units.energyName.toLowerCase()}`, units.energy) },
    });
    const points = d3.zip(distance, heights);
    const fill = d3
      .area(
        ([along]) => plot.x(along),
        plot.h,
        ([, height]) => plot.y(height),
      )
      .defined(([, height]) => height !== null);
    add(plot.area, "path", { d: fill(points), fill: BLUE, opacity: 0.07 });
    curve(plot, points, INK);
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
