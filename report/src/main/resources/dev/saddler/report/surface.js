import { axes, curve, dots, inside, padded } from "./axes.js";
import { energyContours, energyRange, planeAxes } from "./contours.js";
import { add, figure, shifted } from "./figure.js";
import { colourBar, legend, roomForBar, STROKE } from "./legend.js";
import { BLUE, INK, RED } from "./palette.js";
import { run, unpack } from "./run.js";
import { mark, markItems, node } from "./selection.js";
import { energyLabel } from "./units.js";

// A formula of one or two variables, with a run's points on it.

const MOST_TRACKS = 40;
const START_MARK = { fill: "#fff", stroke: INK, "stroke-width": 1.5 };

/** Light enough for dark marks all over, and ordered in lightness. */
function surfaceShade(share) {
  return d3.interpolateYlGnBu(0.72 - 0.72 * share);
}

function drawModeArrow(plot, { point, mode }) {
  const angle = Math.atan2(
    plot.y(point[1] + mode[1]) - plot.y(point[1]),
    plot.x(point[0] + mode[0]) - plot.x(point[0]),
  );
  const transform = `${shifted(plot.x(point[0]), plot.y(point[1]))} rotate(${(180 * angle) / Math.PI})`;
  add(plot.area, "path", {
    class: "mode",
    d: "M-34,0H34M-27,-5L-34,0L-27,5M27,-5L34,0L27,5",
    transform,
    fill: "none",
    stroke: RED,
    "stroke-width": 2,
  });
}

/** Draws the paths that led to an entry, and returns their items for the legend. */
function drawRoutes(plot, entry, others) {
  const { track, profile } = entry.line;
  const items = [];
  const tracks = others.filter((other) => other !== entry && other.line.track).slice(0, MOST_TRACKS);
  tracks.forEach((other) => curve(plot, other.line.track, INK, { "stroke-width": 0.8, opacity: 0.3 }));
  for (const upper of others.filter((other) => other.down)) {
    for (const lower of others.filter((other) => upper.down.includes(other.id))) {
      curve(plot, [upper.point, lower.point], INK, { "stroke-width": 1, "stroke-dasharray": "3 3" });
    }
  }
  if (profile?.points) {
    curve(plot, profile.points, INK, { class: "track" });
    items.push({ text: "path", d: STROKE, stroke: INK, "stroke-width": 1.8 });
  } else if (track?.length > 0) {
    curve(plot, track, INK, { class: "track", "stroke-width": 1.5 });
    dots(plot, track.length < 200 ? track : [], { fill: INK, r: 2.2 });
    dots(plot, [track[0]], { ...START_MARK, r: 4.5 });
    items.push(
      { text: "start", d: d3.symbol()(), ...START_MARK },
      { text: "search", d: STROKE, stroke: INK, "stroke-width": 1.5 },
    );
  }
  if (entry.mode && !profile && inside(plot, entry.point)) {
    drawModeArrow(plot, entry);
    items.push({ text: "unstable mode", d: STROKE, stroke: RED, "stroke-width": 2 });
  }
  return items;
}

/** Marks each place once, for the chosen entry if it is there, and returns the items for the legend. */
function drawMarks(plot, entry, others, placeOf) {
  const visible = [entry, ...others].filter((each) => inside(plot, placeOf(each)));
  const pixelOf = (each) => [plot.x(placeOf(each)[0]), plot.y(placeOf(each)[1])];
  const distinct = d3.groups(visible, (each) => String(pixelOf(each).map(Math.round))).map(([, group]) => group[0]);
  distinct.forEach((each) => (distinct.length > 1 ? node : mark)(plot.over, each, pixelOf(each)));
  return markItems(distinct);
}

/** Without a formula there are no contours, since they would cost calls of the user's program. */
function bareAxes(svg, width, { line }, others) {
  const points = [...others.map((other) => other.point), ...(line.track ?? line.profile?.points ?? [])];
  return planeAxes(
    svg,
    width,
    [0, 1].flatMap((axis) =>
      padded(
        points.map((point) => point[axis]),
        0.15,
      ),
    ),
  );
}

function shadedAxes(svg, width) {
  const { domain, levels, draw } = energyContours();
  const share = d3.scaleLinear(domain, [0, 1]).clamp(true);
  const colour = (value) => surfaceShade(share(levels[d3.bisectRight(levels, value) - 1]));
  const plot = planeAxes(svg, width, run.plot.box, roomForBar(domain));
  draw(plot, (level) => ({ fill: colour(level), stroke: INK, "stroke-opacity": 0.22, "stroke-width": 0.6 }));
  colourBar(plot, { domain, colour, label: energyLabel });
  return plot;
}

export function showPlane(parent, entry, others) {
  const about = run.plot
    ? {
        title: "The energy surface",
        caption: "Above the range of the colours, contours lie ever farther apart in energy.",
      }
    : { title: "The plane of the two coordinates" };
  figure(parent, { name: "contours", ...about }, (svg, width) => {
    const plot = run.plot ? shadedAxes(svg, width) : bareAxes(svg, width, entry, others);
    const items = [...drawRoutes(plot, entry, others), ...drawMarks(plot, entry, others, (each) => each.point)];
    return legend(svg, items, { left: plot.margin, top: plot.bottom, width });
  });
}

export function showCurve(parent, entry, others) {
  figure(parent, { name: "curve", title: "The energy curve" }, (svg, width) => {
    const values = unpack(run.plot);
    const along = d3.scaleLinear([0, values.length - 1], run.plot.box);
    const x = { domain: run.plot.box, label: run.variables[0] };
    const plot = axes(svg, { width, ratio: 0.6, x, y: { domain: padded(energyRange(values)), label: energyLabel } });
    curve(
      plot,
      Array.from(values, (value, i) => [along(i), value]),
      BLUE,
    );
    const items = drawMarks(plot, entry, others, (each) => [each.point[0], each.energy]);
    return legend(svg, items, { left: plot.margin, top: plot.bottom, width });
  });
}
