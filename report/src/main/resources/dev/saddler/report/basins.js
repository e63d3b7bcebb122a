import { inside } from "./axes.js";
import { energyContours, outlines, planeAxes } from "./contours.js";
import { add, figure, shifted } from "./figure.js";
import { coordinatesText, whole } from "./format.js";
import { legend, STROKE, SWATCH } from "./legend.js";
import { GREY, INK, indexShape, SERIES } from "./palette.js";
import { raster } from "./raster.js";
import { run, wantedIndex } from "./run.js";

// The maps of `basins`. `BasinMap.java` gives one character for each start.

const NOWHERE = "#f4f5f7";
const INDEX_SHADES = ["#f4f5f7", "#9fc9e6", "#2f6690"];

function labelAt(text, cell) {
  return text[cell] === " " ? undefined : Math.max(-1, text.charCodeAt(cell) - "A".charCodeAt(0));
}

function drawMap(svg, width, labels, colourOf) {
  const { box, cells, spacing, indices, ends } = run.basins;
  const plot = planeAxes(svg, width, box);
  const [toX, toY] = [(column) => column * spacing * plot.w, (row) => (1 - row * spacing) * plot.h];
  const frame = { x: toX(-0.5), y: toY(cells - 0.5), width: toX(cells), height: cells * spacing * plot.h };
  raster(plot.area, [cells, cells], (column, row) => colourOf(labelAt(labels, column * cells + row)), frame);
  if (run.plot)
    energyContours().draw(plot, () => ({ fill: "none", stroke: INK, "stroke-opacity": 0.25, "stroke-width": 0.6 }));
  const region = Array.from(indices, (_, cell) => Number(labelAt(indices, cell) === wantedIndex));
  add(plot.area, "path", {
    d: outlines(region, cells, [0.5], toX, toY)[0],
    fill: "none",
    stroke: INK,
    "stroke-width": 1.4,
    "stroke-linejoin": "round",
  });
  for (const { point } of ends.filter((end) => inside(plot, end.point))) {
    add(plot.over, "path", {
      class: "end",
      d: indexShape(wantedIndex),
      transform: shifted(plot.x(point[0]), plot.y(point[1])),
      fill: "#fff",
      stroke: INK,
      "stroke-width": 1.4,
    });
  }
  return plot;
}

function swatch(text, fill) {
  return { text, d: SWATCH, fill, stroke: GREY, "stroke-width": 0.5 };
}

export function showBasins(parent) {
  const { ends, elsewhere, reached, indices } = run.basins;
  const ranked = d3.sort(ends, (end) => -end.count);
  const colours = ends.map((end) => d3.interpolateRgb(SERIES[ranked.indexOf(end)] ?? GREY, "#fff")(0.2));
  const rest = elsewhere + d3.sum(ranked.slice(SERIES.length), (end) => end.count);
  const edge = { text: `edge of the index-${wantedIndex} region`, d: STROKE, stroke: INK, "stroke-width": 1.4 };
  const caption = "Each start has the colour of the point that its search reached. White marks are those points.";
  figure(parent, { name: "basins", title: "Basins of attraction", caption }, (svg, width) => {
    const plot = drawMap(svg, width, reached, (end) =>
      end === undefined ? "#fff" : end < 0 ? NOWHERE : (colours[end] ?? GREY),
    );
    const items = ranked
      .slice(0, SERIES.length)
      .map((end) => swatch(`${coordinatesText(end.point, 3)}: ${whole(end.count)}`, colours[ends.indexOf(end)]));
    if (rest > 0) items.push(swatch(`other points: ${whole(rest)}`, GREY));
    if (reached.includes("!")) items.push(swatch("none", NOWHERE));
    return legend(svg, [...items, edge], { left: plot.margin, top: plot.bottom, width });
  });
  figure(
    parent,
    {
      name: "regions",
      title: "Index at the start",
      caption: "The number of negative eigenvalues of the Hessian at each start.",
    },
    (svg, width) => {
      const plot = drawMap(svg, width, indices, (index) => INDEX_SHADES[index]);
      return legend(
        svg,
        INDEX_SHADES.map((fill, index) => swatch(`index ${index}`, fill)),
        { left: plot.margin, top: plot.bottom, width },
      );
    },
  );
}
