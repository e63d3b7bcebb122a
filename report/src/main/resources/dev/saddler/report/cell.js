import { axes, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { listed } from "./format.js";
import { BLUE, INK } from "./palette.js";
import { labelled, measured, units } from "./units.js";

// A free cell: its lengths and angles, at a point and along a path.

const CELL_LINES = [
  { stroke: BLUE, "stroke-width": 4.5, opacity: 0.55 },
  { stroke: "#d55e00", "stroke-width": 2 },
  { stroke: INK, "stroke-width": 1.5, "stroke-dasharray": "5 4" },
];

/** The three vectors of nine numbers. */
export function cellVectors(cell) {
  return [0, 3, 6].map((at) => cell.slice(at, at + 3));
}

/** The lengths a, b, c and the angles α, β, γ in degrees. */
function cellParameters(cell) {
  const vectors = cellVectors(cell);
  const lengths = vectors.map((vector) => Math.hypot(...vector));
  const angles = [0, 1, 2].map((axis) => {
    const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
    return (
      (Math.acos(d3.sum(vectors[i], (value, c) => value * vectors[j][c]) / lengths[i] / lengths[j]) * 180) / Math.PI
    );
  });
  return [...lengths, ...angles];
}

export function cellText(cell) {
  const parameters = cellParameters(cell);
  return `${measured(listed(parameters.slice(0, 3), 6), units.length)}; ${listed(parameters.slice(3), 5)}°`;
}

/** The lengths along a path, and the angles if they change. */
export function showCellPath(parent, { distance, cells }) {
  const parameters = cells.map(cellParameters);
  const draw = (name, title, label, first, names) =>
    figure(parent, { name, title }, (svg, width) => {
      const plot = axes(svg, {
        width,
        height: Math.max(220, 0.45 * width),
        x: { domain: padded(distance, 0.1), label: "Path length" },
        y: {
          domain: padded(
            parameters.flatMap((six) => six.slice(first, first + 3)),
            0.15,
          ),
          label,
        },
      });
      names.forEach((text, k) => {
        const points = parameters.map((six, i) => [plot.x(distance[i]), plot.y(six[first + k])]);
        add(plot.area, "path", { class: "curve", d: d3.line()(points), fill: "none", ...CELL_LINES[k] });
        const [x, y] = points.at(-1);
        add(plot.over, "text", { x: x + 5 + 8 * k, y: y + 4, fill: CELL_LINES[k].stroke }).text(text);
      });
      return plot.bottom;
    });
  draw("cell-lengths", "The cell along the path", labelled("Length", units.length), 0, ["a", "b", "c"]);
  if (parameters.some((six) => six.slice(3).some((angle, k) => Math.abs(angle - parameters[0][3 + k]) > 0.1))) {
    draw("cell-angles", "Its angles", "Angle (°)", 3, ["α", "β", "γ"]);
  }
}
