import { axes, curve, padded } from "./axes.js";
import { add, figure } from "./figure.js";
import { number } from "./format.js";
import { colourBar, roomForBar } from "./legend.js";
import { drawEdge, drawSpins, spinCaption } from "./overlays.js";
import { BLUE, RED } from "./palette.js";
import { raster } from "./raster.js";
import { unpack } from "./run.js";

// A field beside its unstable mode. `FieldPictures.java` gives each component as views: a profile, a map, or three slices.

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

/** The panels of one component: in each view the field and, if there is one, the mode divided by `peak`. */
function panelsOf(views, peak, several) {
  const name = views[0].component === "phi" ? "φ" : views[0].component;
  const fields = views.map((view) => unpack(view.field));
  const domain = fieldRange(fields);
  const field = { label: name, domain, line: BLUE, colour: d3.scaleSequential(domain, d3.interpolateViridis) };
  const mode = {
    label: several ? `Unstable mode, ${name}` : "Unstable mode",
    domain: [-1, 1],
    line: RED,
    colour: d3.scaleDiverging([1, 0, -1], d3.interpolateRdBu),
  };
  return views.flatMap((view, i) => [
    { view, quantity: field, values: fields[i] },
    ...(view.mode ? [{ view, quantity: mode, values: unpack(view.mode).map((value) => value / peak) }] : []),
  ]);
}

/** The mode's value of the largest size, in any component. */
function peakOf(views) {
  const extremes = views.flatMap((view) => (view.mode ? d3.extent(unpack(view.mode)) : []));
  return d3.greatest(extremes, (value) => Math.abs(value)) || 1;
}

function spaceAxis({ axis, origin, size }) {
  return { domain: [origin, origin + size], label: AXIS_NAMES[axis] };
}

function drawFieldProfile(svg, frame, { view, values, quantity: { label, line }, spins }) {
  const [across] = view.along;
  const domain = padded(fieldRange([values]), 0.1);
  const plot = axes(svg, { ...frame, height: 250, x: spaceAxis(across), y: { domain, label } });
  curve(
    plot,
    Array.from(values, (value, i) => [across.first + i * across.step, value]).filter(([, value]) => !isNaN(value)),
    line,
    { "stroke-width": 2.2 },
  );
  if (spins) drawSpins(plot, view, spins);
  return plot.bottom;
}

function drawFieldMap(svg, frame, { view, values, quantity, spins }, right) {
  const [[across, up], [columns, rows], cut] = [view.along, view.field.shape, view.cut];
  const top = frame.top + (cut ? 16 : 0);
  const ratio = Math.max(0.25, Math.min(1.6, up.size / across.size));
  const plot = axes(svg, { ...frame, top, right, ratio, grid: false, x: spaceAxis(across), y: spaceAxis(up) });
  // The cells at the ends reach to the boundary, which lies up to half a cell farther out.
  raster(plot.area, [columns, rows], (column, row) => quantity.colour(values[column * rows + row]), {
    width: plot.w,
    height: plot.h,
  });
  const [width, height] = [(plot.w * columns * across.step) / across.size, (plot.h * rows * up.step) / up.size];
  const [x, bottom] = [plot.x(across.first - across.step / 2), plot.y(up.first - up.step / 2)];
  plot.area
    .select("image")
    .clone()
    .attr("x", x)
    .attr("y", bottom - height)
    .attr("width", width)
    .attr("height", height);
  drawEdge(plot, view, values);
  if (spins) drawSpins(plot, view, spins);
  colourBar(plot, quantity);
  if (cut) add(plot.over, "text", { y: -7 }).text(`Slice at ${AXIS_NAMES[cut.axis]} = ${number(cut.at, 3)}`);
  return plot.bottom;
}

export function showField(parent, { line, place }) {
  const views = line.fields[place];
  const components = [...d3.group(views, (view) => view.component).values()];
  const peak = peakOf(views);
  const panels = components.flatMap((own) => panelsOf(own, peak, components.length > 1));
  const spins = line.scene?.spins;
  if (spins) {
    components.at(-1).forEach((view, i) => {
      panels.find((panel) => panel.view === view).spins = components.map((own) => unpack(own[i].field));
    });
  }
  const sliced = components[0].length > 1;
  const title = views[0].mode ? "The field and its unstable mode" : "The field";
  const caption = [
    sliced ? "The slices meet where the field is farthest from its mean." : "",
    spins ? spinCaption(views[0]) : "",
  ].join(" ");
  figure(parent, { name: "field", title, caption: caption.trim() }, (svg, width) => {
    const columns = panels.length > 1 && width >= (sliced ? 0.8 : 1) * SIDE_BY_SIDE ? 2 : 1;
    const right = d3.max(panels, ({ quantity }) => roomForBar(quantity.domain));
    let [top, bottom] = [0, 0];
    panels.forEach((panel, i) => {
      if (i % columns === 0) top = bottom;
      const frame = {
        width: (width + GUTTER) / columns - GUTTER,
        left: ((i % columns) * (width + GUTTER)) / columns,
        top,
      };
      bottom = Math.max(
        bottom,
        (panel.view.along.length === 1 ? drawFieldProfile : drawFieldMap)(svg, frame, panel, right),
      );
    });
    return bottom;
  });
}
