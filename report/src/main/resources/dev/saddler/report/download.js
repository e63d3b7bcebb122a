// Saves figures. They are styled by attributes alone, so they look the same outside the page.

/** A figure half a page wide then prints at over 300 dots an inch. */
const PNG_SCALE = 4;

function standalone(svg) {
  const copy = svg.cloneNode(true);
  d3.select(copy).attr("class", null).selectAll(".transient, title").remove();
  d3.select(copy).insert("rect", ":first-child").attr("width", "100%").attr("height", "100%").attr("fill", "#fff");
  // XML has no way to write most control characters, which users' names may hold.
  return new XMLSerializer().serializeToString(copy).replace(/\p{Cc}/gu, " ");
}

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveSvg(svg, name) {
  save(new Blob([standalone(svg)], { type: "image/svg+xml" }), `${name}.svg`);
}

export async function savePng(svg, name) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(standalone(svg))}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: PNG_SCALE * image.width,
    height: PNG_SCALE * image.height,
  });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => save(blob, `${name}.png`));
}
