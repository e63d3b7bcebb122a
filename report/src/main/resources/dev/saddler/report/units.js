import { run } from "./run.js";

// The names and units of quantities. Formulas and fields have whatever units their author meant, so none are shown.

function chooseUnits({ atoms, field, density, potential = "", set = "", cell = "", pressure = 0 }) {
  if (!atoms) return { energyName: field || density ? "Free energy" : "Energy" };
  const parameter = (name) =>
    Number([...set.matchAll(new RegExp(`\\b${name}\\s*=\\s*([^\\s,;]+)`, "gi"))].at(-1)?.[1] ?? 1);
  const model = { lj: ["epsilon", "sigma", "ε", "σ"], morse: ["D", "re", "D", "rₑ"] }[potential.trim().toLowerCase()];
  // A pair potential whose length is 1 has units of its own, as it has for rates.
  const reduced = model && parameter(model[1]) === 1;
  if (reduced && parameter(model[0]) !== 1) return { energyName: "Energy", length: model[3] };
  const [energy, length] = reduced ? model.slice(2) : ["eV", "Å"];
  const weighted = reduced ? `${length} √m` : "Å √Da";
  return {
    energyName: /free/i.test(cell) && Number(pressure) !== 0 ? "Enthalpy" : "Energy",
    stress: reduced ? `${energy}/${length}³` : "GPa",
    energy,
    length,
    weighted,
    gradient: `${energy}/${length}`,
    curvature: `${energy}/${length}²`,
  };
}

export const units = chooseUnits(run.options);

/** An axis label, such as "Energy (eV)". */
export function labelled(name, unit) {
  return unit ? `${name} (${unit})` : name;
}

/** A value with its unit, such as "0.69 eV". */
export function measured(text, unit) {
  return unit && text !== "–" ? `${text}${unit === "°" ? "" : " "}${unit}` : text;
}

export const energyLabel = labelled(units.energyName, units.energy);
