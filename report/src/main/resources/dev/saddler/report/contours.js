import { axes } from "./axes.js";
import { add } from "./figure.js";
import { entries, run, succeeded, unpack } from "./run.js";

// The plane of a formula of two variables.

const LEVELS = 18;
const WALL_LEVELS = 8;

/** Axes over a box `[x0, x1, y0, y1]`, to scale unless that would make the plot very narrow. */
export function planeAxes(svg, width, box, right) {
  const [across, up] = run.variables ?? ["x₁", "x₂"];
  const ratio = (box[3] - box[2]) / (box[1] - box[0]);
  return axes(svg, {
    width,
    right,
    grid: false,
    ratio: ratio > 0.4 && ratio < 1.4 ? ratio : 0.8,
    x: { domain: box.slice(0, 2), label: across },
    y: { domain: box.slice(2), label: up },
  });
}

/** The energies worth telling apart: those of the run's points, and not those far above or below them. */
export function energyRange(values) {
  const sorted = values.filter(Number.isFinite).sort();
  const [low, high] = [0, 0.8].map((share) => d3.quantileSorted(sorted, share) ?? 0);
  const known = entries.filter(succeeded).map((entry) => entry.energy);
  const floor = Math.max(low, high - 3 * (high - d3.quantileSorted(sorted, 0.1)) || low);
  const [bottom, summit] = [d3.min([floor, ...known]), d3.max(known) ?? high];
  const top =
    summit > bottom ? Math.max(summit + 0.25 * (summit - bottom), Math.min(high, summit + (summit - bottom))) : high;
  return top > bottom ? [bottom, top] : [bottom, bottom + (Math.abs(bottom) || 1)];
}

/** The outlines of where values on a lattice, in C order, reach each level, as paths in pixels. */
export function outlines(values, side, levels, toX, toY) {
  // d3 takes the fast axis first, and puts samples at the middles of cells.
  const path = d3
    .geoPath(
      d3.geoTransform({
        point(row, column) {
          this.stream.point(toX(column - 0.5), toY(row - 0.5));
        },
      }),
    )
    .digits(1);
  return levels.map((level) => path(d3.contours().size([side, side]).contour(values, level)));
}

/** The formula's levels, and a function that draws them with the attributes `styleOf(level)`. */
export function energyContours() {
  const values = unpack(run.plot);
  const side = run.plot.shape[0];
  const domain = energyRange(values);
  const even = d3.ticks(...domain, LEVELS);
  // Steep walls get a few more lines, ever farther apart, so that they do not look flat.
  const walls = d3.range(1, WALL_LEVELS + 1).map((i) => even.at(-1) + (even[1] - even[0]) * (1.6 ** i - 1) * 2.5);
  const levels = [-Number.MAX_VALUE, ...even, ...walls];
  function draw(plot, styleOf) {
    const toX = d3.scaleLinear([0, side - 1], run.plot.box.slice(0, 2).map(plot.x));
    const toY = d3.scaleLinear([0, side - 1], run.plot.box.slice(2).map(plot.y));
    outlines(values, side, levels, toX, toY).forEach((d, i) =>
      add(plot.area, "path", { class: "contour", d, ...styleOf(levels[i]) }),
    );
  }
  return { domain, levels, draw };
}
