import { add } from "./figure.js";

/** Coarse grids are enlarged to about this many pixels, since not every SVG viewer can keep their cells sharp. */
const RASTER_PIXELS = 600;

/** Adds an image of cells with the colours `colourAt(column, row)`. Row 0 is at the bottom. */
export function raster(parent, [columns, rows], colourAt, attributes) {
  const cells = new ImageData(columns, rows);
  const parsed = new Map();
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const name = colourAt(column, row) ?? "#fff";
      if (!parsed.has(name)) parsed.set(name, d3.rgb(name));
      const { r, g, b } = parsed.get(name);
      cells.data.set([r, g, b, 255], 4 * ((rows - 1 - row) * columns + column));
    }
  }
  const small = Object.assign(document.createElement("canvas"), { width: columns, height: rows });
  small.getContext("2d").putImageData(cells, 0, 0);
  const zoom = Math.ceil(RASTER_PIXELS / Math.max(columns, rows));
  const large = Object.assign(document.createElement("canvas"), { width: zoom * columns, height: zoom * rows });
  Object.assign(large.getContext("2d"), { imageSmoothingEnabled: false }).drawImage(
    small,
    0,
    0,
    large.width,
    large.height,
  );
  return add(parent, "image", { "xlink:href": large.toDataURL(), preserveAspectRatio: "none", ...attributes });
}
