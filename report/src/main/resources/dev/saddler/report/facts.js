import { statusPill } from "./answer.js";
import { cellText } from "./cell.js";
import { shareText } from "./escapes.js";
import { card, pairs } from "./figure.js";
import { coordinatesText, counted, listed, number } from "./format.js";
import { run, summary } from "./run.js";
import { scanned } from "./scan.js";
import { bondsText } from "./structure.js";
import { measured, units } from "./units.js";

const MOST_RENUMBERED = 12;

function series(values, digits, unit) {
  return values?.length > 0 && measured(listed(values, digits), unit);
}

function bothWays(values, unit) {
  return (
    values && `${measured(number(values[0], 5), unit)} forward, ${measured(number(values[1], 5), unit)} in reverse`
  );
}

function mappingText(mapping) {
  const moved = mapping.map((end, i) => [i + 1, end]).filter(([start, end]) => start !== end);
  const shown = moved.slice(0, MOST_RENUMBERED).map((pair) => pair.join(" → "));
  const rest = moved.length > shown.length ? `, and ${moved.length - shown.length} more` : "";
  return `${shown.join(", ")}${rest} (start → given end)`;
}

function thermalFacts(thermal) {
  if (!thermal) return [];
  const above = (value) => `${measured(number(value, 5), units.energy)} above the energy`;
  return [
    ["Zero point", above(thermal.zero_point)],
    ["Enthalpy", above(thermal.enthalpy)],
    ["Gibbs energy", above(thermal.gibbs)],
    ["Entropy", measured(number(thermal.entropy, 5), "eV/K")],
    ["Symmetry number", number(thermal.symmetry_number)],
  ];
}

/** All the numbers of one record. */
export function showFacts(parent, entry) {
  const element = card(parent, entry.name).classed("facts", true);
  statusPill(element.select(".bar"), entry.status);
  const { search, verify, hessian_products: products, connect, helper } = entry.evaluations;
  const reached = summary.groups?.find((group) => group.name === entry.name && group.energy === entry.energy)?.count;
  const variables = run.variables?.length <= 6 ? ` (${run.variables.join(", ")})` : "";
  pairs(element, [
    "value" in entry ? [scanned().name, measured(number(entry.value, 8), scanned().unit)] : [],
    [units.energyName, measured(number(entry.energy, 12), units.energy)],
    ["Index", number(entry.index) + (entry.zero_modes > 0 ? `, with ${counted(entry.zero_modes, "zero mode")}` : "")],
    ["Cell", entry.cell && cellText(entry.cell)],
    ["Stress", series(entry.stress, 4, units.stress)],
    ["Barriers", bothWays(entry.barriers, units.energy)],
    ["Bonds formed", bondsText(entry, entry.formed)],
    ["Bonds broken", bondsText(entry, entry.broken)],
    ["Renumbered", entry.mapping && mappingText(entry.mapping)],
    ["Symmetric copies", "product" in entry && String(entry.multiplicity)],
    ["Leads to", "product" in entry && entry.line.entries.find((other) => other.id === entry.product)?.name],
    ["Share of the rate", "share" in entry && shareText(entry.share)],
    ["Rates", bothWays(entry.rates?.some(Number.isFinite) && entry.rates)],
    ["Prefactors", bothWays(entry.prefactors?.some(Number.isFinite) && entry.prefactors)],
    ["Unit of rates", entry.rate_unit],
    ["On the rates", entry.rate_message],
    ["Free-energy barriers", bothWays(entry.free_energy_barriers, units.energy)],
    ["Eyring rates", bothWays(entry.quantum_rates, "1/s")],
    ["Tunnelling factor", Number.isFinite(entry.tunnelling?.[0]) && number(entry.tunnelling[0], 4)],
    ...thermalFacts(entry.thermochemistry),
    ["Thermochemistry", entry.thermochemistry?.model ?? entry.thermochemistry_message],
    ["Reached by", reached > 1 && `${counted(reached, "search", "searches")}, of which this is the first`],
    [
      "Leads down to",
      entry.down?.map((id) => entry.line.entries.find((other) => other.id === id)?.name ?? id).join(", "),
    ],
    [`Point${variables}`, entry.line?.scene?.kind === "formula" && entry.point && coordinatesText(entry.point, 7)],
    ["Start", entry.start && coordinatesText(entry.start, 7)],
    ["Eigenvalues", series(entry.eigenvalues, 5, units.curvature)],
    ["Frequencies", series(entry.frequencies, 4, "cm⁻¹")],
    ["Nash regrets", series(entry.regrets, 3, units.energy)],
    ["Gradient norm", measured(number(entry.gradient_norm, 3), units.gradient)],
    [
      "Search",
      search + products > 0 &&
        counted(search, "call") + (products > 0 ? `, ${counted(products, "Hessian product")}` : ""),
    ],
    ["Descents", connect > 0 && counted(connect, "call")],
    ["Index check", verify > 0 && counted(verify, "call")],
    ["Costly calls in all", helper > 0 && String(search + products + (connect ?? 0) + verify)],
    ["Helper", helper > 0 && counted(helper, "cheap call")],
    [
      "Connection shown by",
      entry.connected_by && (entry.connected_by === "helper" ? "The helper" : "The costly energy"),
    ],
    ["Time", entry.seconds > 0 && measured(number(entry.seconds, 2), "s")],
    ["Message", entry.message],
  ]);
  if (!entry.line) {
    element
      .append("p")
      .attr("class", "caption")
      .text("This search was thinned out of the page. Its point is in results.jsonl.");
  }
}
