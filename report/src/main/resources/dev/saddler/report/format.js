// Numbers and counts as people read them, whatever the browser's locale.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function powerOfTen(exponent) {
  return (
    "10" +
    String(exponent)
      .replace("-", "⁻")
      .replace(/\d/g, (digit) => SUPERSCRIPTS[digit])
  );
}

/** A number with at most so many significant digits; a dash if it is unknown. */
export function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split("e")
    .map(Number);
  const plain = value === 0 || (exponent >= -3 && exponent < Math.max(6, digits));
  const text = plain ? String(Number(value.toPrecision(digits))) : `${mantissa}×${powerOfTen(exponent)}`;
  return text.replace("-", "−");
}

export const whole = d3.format(",d");

/** "1 search", "2 searches". */
export function counted(count, one, many = `${one}s`) {
  return `${whole(count)} ${count === 1 ? one : many}`;
}

/** The first few numbers of a list. */
export function listed(values, digits = 5, most = 12) {
  const rest = values.length > most ? `, and ${whole(values.length - most)} more` : "";
  return (
    values
      .slice(0, most)
      .map((value) => number(value, digits))
      .join(", ") + rest
  );
}

/** A point's coordinates, without the digits that are only noise beside the largest. */
export function coordinatesText(point, digits) {
  const noise = 10 ** -digits * Math.max(1e-2, d3.max(point, Math.abs));
  return `(${listed(
    point.map((value) => (Math.abs(value) < noise ? 0 : value)),
    digits,
  )})`;
}

/** "ts1" of "barrier-1.ts1". */
export function shortName({ name }) {
  return String(name).split(".").at(-1);
}

export function kindOfPoint(index) {
  if (index === null || index === undefined) return "point of unknown index";
  return index === 0 ? "minimum" : `index-${index} saddle`;
}

export function withArticle(noun) {
  return `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
}
