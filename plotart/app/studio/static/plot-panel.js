// The words and buttons beside the plot. Each function takes the plot's status.

import { $, make, minutes, say, swatch } from "./dom.js";

const GRACE = 600; // ms for which new buttons are dead, in case they appear under a double click
const MAIN = ["go", "release", "up"];

const present = ({ pens, pen }) => pens.find(({ number }) => number === pen);

// For the tab and the window's title.
export function inBrief(plot) {
  if (plot.drawing) return `Plot ${Math.floor(100 * present(plot).share)}%`;
  return plot.ticket && MAIN.some((choice) => plot.choices[choice]) ? "Plot waits" : "Plot";
}

export function showPanel(plot) {
  const { trouble, problems, ticket, file, plotter, placing, canPause } = plot;
  const [heading, instruction] = wordsFor(plot);
  say("plot-heading", heading);
  say("plot-instruction", instruction);
  say("plot-trouble", ticket && trouble ? `${trouble[0].toUpperCase()}${trouble.slice(1)}.` : "");
  say("plot-verdict", problems.length ? "Preflight" : "Preflight found nothing wrong");
  say("plot-about", placing);
  say("plot-machine", `${file}, for the ${plotter}. The machine is the one in your config file, under [plotart.machine].`);
  $("pause").hidden = !canPause;
  $("plot-problems").replaceChildren(...problems.map(({ message }) => make("li", {}, message)));
  $("plot-pens").replaceChildren(...plot.pens.map((pen) => row(pen, pen === present(plot))));
}

// A heading, and what to do.
function wordsFor(plot) {
  if (plot.problems.some(({ fatal }) => fatal)) return ["This plot would be wrong", "Preflight says why, below."];
  if (plot.ending) return [plot.ending, ""];
  const pen = present(plot);
  const heading = pen ? `${plot.drawing ? "Drawing with pen" : "Pen"} ${pen.number} ${pen.name}, ${+pen.width.toFixed(2)} mm` : "Home first";
  if (plot.ticket) return [heading, plot.instruction];
  if (plot.pausing || !plot.drawing) return [heading, plot.pausing ? "Pausing…" : "One moment…"];
  const left = minutes(plot.pens.reduce((sum, { seconds }) => sum + seconds, 0));
  return [heading, `About ${left} left in all. You can close this page, and the plot goes on.`];
}

function row({ number, name, color, share, seconds }, isPresent) {
  return make(
    "tr", { "aria-current": isPresent },
    make("th", { scope: "row" }, swatch(color), `${number} ${name}`),
    make("td", {}, make("progress", { value: share, "aria-label": `Pen ${number}` })),
    make("td", {}, share < 1 ? minutes(seconds) : "done"),
  );
}

// `choose` gets the choice, the ticket of the prompt that offered it, and the click.
export function showChoices({ choices, ticket }, choose) {
  const buttons = Object.entries(ticket ? choices : {}).map(([choice, words]) => {
    const look = MAIN.includes(choice) ? "main" : "quiet";
    const onclick = (click) => choose(choice, ticket, click);
    return make("button", { id: `plot-${choice}`, class: look, disabled: "", onclick }, words);
  });
  $("plot-choices").replaceChildren(...buttons);
  setTimeout(() => buttons.forEach((button) => (button.disabled = false)), GRACE);
}
