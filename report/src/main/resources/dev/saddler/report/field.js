import { axes, curve, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { number } from "./format.js";
import { colourBar, roomForBar } from "./legend.js";
import { BLUE, RED } from "./palette.js";
import { raster } from "./raster.js";
import { unpack } from "./run.js";

// A field beside its unstable mode. `FieldPictures.java` gives each as views: a profile, a map, or three slices.

const AXIS_NAMES = ["x", "y", "z"];

/** Narrower figures put the mode below the field. */
const SIDE_BY_SIDE = 620;
const GUTTER = 28;

/** A field that varies by less than this is drawn as the uniform state that it is, not as its noise. */
const UNIFORM = 1e-4;

function fieldRange(arrays) {
  const [low, high] = d3.extent(arrays.flatMap((values) => d3.extent(values)));
  return high - low > UNIFORM ? [low, high] : [low - 0.1, high + 0.1];
}

/** The field and, if there is one, the mode, scaled so that its largest value is 1. */
function quantitiesOf(views) {
  const fields = views.map((view) => unpack(view.field));
  const domain = fieldRange(fields);
  const quantities = [
    { label: "φ", arrays: fields, domain, line: BLUE, colour: d3.scaleSequential(domain, d3.interpolateViridis) },
  ];
  if (views[0].mode) {
    const modes = views.map((view) => unpack(view.mode));
    const peak =
      d3.greatest(
        modes.flatMap((values) => d3.extent(values)),
        (value) => Math.abs(value),
      ) || 1;
    const arrays = modes.map((values) => values.map((value) => value / peak));
    quantities.push({
      label: "Unstable mode",
      arrays,
      domain: [-1, 1],
      line: RED,
      colour: d3.scaleDiverging([1, 0, -1], d3.interpolateRdBu),
    });
  }
  return quantities;
}

function spaceAxis({ axis, size }) {
  return { domain: [0, size], label: AXIS_NAMES[axis] };
}

function drawFieldProfile(svg, frame, { along: [across] }, values, { label, line }) {
  const domain = padded(fieldRange([values]), 0.1);
  const plot = axes(svg, { ...frame, height: 250, x: spaceAxis(across), y: { domain, label } });
  curve(
    plot,
    Array.from(values, (value, i) => [across.first + i * across.step, value]),
    line,
    { "stroke-width": 2.2 },
  );
  return plot.bottom;
}

function drawFieldMap(svg, frame, { along: [across, up], field, cut }, values, quantity, right) {
  const [columns, rows] = field.shape;
  const top = frame.top + (cut ? 16 : 0);
  const ratio = Math.max(0.25, Math.min(1.6, up.size / across.size));
  const plot = axes(svg, { ...frame, top, right, ratio, grid: false, x: spaceAxis(across), y: spaceAxis(up) });
  // The cells at the ends reach to the boundary, which lies up to half a cell farther out.
  raster(plot.area, [columns, rows], (column, row) => quantity.colour(values[column * rows + row]), {
    width: plot.w,
    height: plot.h,
  });
  const [width, height] = [plot.x(columns * across.step), plot.h - plot.y(rows * up.step)];
  const [x, bottom] = [plot.x(across.first - across.step / 2), plot.y(up.first - up.step / 2)];
  plot.area
    .select("image")
    .clone()
    .attr("x", x)
    .attr("y", bottom - height)
    .attr("width", width)
    .attr("height", height);
  colourBar(plot, quantity);
  if (cut) add(plot.over, "text", { y: -7 }).text(`Slice at ${AXIS_NAMES[cut.axis]} = ${number(cut.at, 3)}`);
  return plot.bottom;
}

export function showField(parent, { line, place }) {
  const views = line.fields[place];
  const quantities = quantitiesOf(views);
  const title = quantities.length > 1 ? "The field and its unstable mode" : "The field";
  const caption = views.length > 1 ? "The slices meet where the field is farthest from its mean." : "";
  figure(parent, { name: "field", title, caption }, (svg, width) => {
    const panels = views.flatMap((view, i) =>
      quantities.map((quantity) => ({ view, quantity, values: quantity.arrays[i] })),
    );
    const columns = panels.length > 1 && width >= (views.length > 1 ? 0.8 : 1) * SIDE_BY_SIDE ? 2 : 1;
    const right = d3.max(quantities, ({ domain }) => roomForBar(domain));
    let [top, bottom] = [0, 0];
    panels.forEach(({ view, quantity, values }, i) => {
      if (i % columns === 0) top = bottom;
      const frame = {
        width: (width + GUTTER) / columns - GUTTER,
        left: ((i % columns) * (width + GUTTER)) / columns,
        top,
      };
      bottom = Math.max(
        bottom,
        (view.along.length === 1 ? drawFieldProfile : drawFieldMap)(svg, frame, view, values, quantity, right),
      );
    });
    return bottom;
  });
}
