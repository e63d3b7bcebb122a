import { button, card, pairs } from "./figure.js";
import { run } from "./run.js";

/** The end of the page: what it leaves out, and how to get the run again. */
export function showAbout(parent) {
  parent.append("h2").text("About this run");
  const stack = parent.append("div").attr("class", "stack");
  if (run.notes?.length > 0) {
    const notes = card(stack, "Thinned out to keep this page small").attr("id", "thinned");
    notes.append("ul").attr("class", "notes").selectAll("li").data(run.notes).join("li").text(String);
    notes.append("p").attr("class", "caption").text("The run folder has everything in full.");
  }
  const repeat = card(stack, "Repeat it");
  const command = repeat.append("pre").attr("class", "command").attr("id", "repeat").text(run.repeat);
  const copy = button(repeat.select(".bar"), "Copy", async () => {
    getSelection().selectAllChildren(command.node());
    try {
      await navigator.clipboard.writeText(run.repeat);
      copy.text("Copied");
    } catch {
      copy.text("Selected");
    }
  });
  pairs(repeat, Object.entries(run.options));
  parent.append("p").attr("class", "colophon").text(`Drawn by saddler ${run.version} with d3 ${d3.version}.`);
}
