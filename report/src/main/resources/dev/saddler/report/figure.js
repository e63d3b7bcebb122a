import { savePng, saveSvg } from "./download.js";
import { INK } from "./palette.js";

// Cards and figures. A figure is drawn at the width that it has on the screen, so its text is as large on a phone.

const painters = new WeakMap();

/** Appends an SVG element with these attributes. */
export function add(parent, tag, attributes = {}) {
  const element = parent.append(tag);
  for (const [name, value] of Object.entries(attributes)) element.attr(name, value);
  return element;
}

export function shifted(x, y) {
  return `translate(${x},${y})`;
}

export function button(parent, text, action) {
  return parent.append("button").attr("type", "button").text(text).on("click", action);
}

export function card(parent, title, tag = "div") {
  const element = parent.append(tag).attr("class", "card");
  element.append("div").attr("class", "bar").append("h3").text(title);
  return element;
}

/** A list of terms and their texts. Those without a text are left out. */
export function pairs(parent, items) {
  const list = parent.append("dl").attr("class", "pairs");
  for (const [term, text] of items.filter((item) => item[1])) {
    list.append("dt").text(term);
    list.append("dd").text(text);
  }
}

/** Adds a figure, and returns its card. `draw(svg, width)` fills an empty SVG element and returns its height. */
export function figure(parent, { name, title, caption }, draw) {
  const element = card(parent, title, "figure").attr("data-figure", name);
  const holder = element.append("div");
  const svg = add(holder, "svg", {
    role: "img",
    "aria-label": title,
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 12,
    fill: INK,
  });
  button(element.select(".bar"), "SVG", () => saveSvg(svg.node(), name)).attr("aria-label", `Download ${title} as SVG`);
  button(element.select(".bar"), "PNG", () => savePng(svg.node(), name)).attr("aria-label", `Download ${title} as PNG`);
  if (caption) element.append("figcaption").attr("class", "caption").text(caption);
  let drawnWidth = 0;
  painters.set(element.node(), () => {
    const width = Math.max(240, holder.node().clientWidth);
    if (width === drawnWidth) return;
    drawnWidth = width;
    svg.selectChildren().remove();
    const height = Math.ceil(draw(svg, width));
    svg.attr("width", width).attr("height", height).attr("viewBox", `0 0 ${width} ${height}`);
  });
  return element;
}

/** Draws the figures that are new, or whose width has changed. */
export function paintFigures() {
  document.querySelectorAll("figure").forEach((element) => painters.get(element)());
}

let idCount = 0;

/** An id that no other element of the page has. */
export function freshId() {
  return `id${++idCount}`;
}
