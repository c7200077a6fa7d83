// The plot. It lives in the server: this page only shows it, and passes clicks on.

import { $, complain, make, minutes, notify, say, sleep } from "./dom.js";
import { mode, plotView, show } from "./modes.js";
import { ask, askDrawing } from "./server.js";
import { request } from "./state.js";

const LOOK = 400; // ms between looks at an open plot
const GRACE = 600; // ms for which new buttons are dead, in case they appear under a double click
const DOUBTS = {
  restart: "Forget the ink that this plot has drawn, and start on a new sheet?",
  afresh: "Forget what this pen has drawn, and draw it all again?",
};
const MAIN = ["go", "release"];
let plot = null; // the latest status
let asking = 0;

export async function openNew() {
  notify("Routing and checking…");
  await enter("plot/open", request());
}

export const reopen = () => enter("plot/reopen", {});

export async function pause(click) {
  if (click.detail <= 1) await update("plot/pause", {});
}

export async function follow() {
  addEventListener("focus", () => update("plot/status").catch(() => {})); // another tab may have begun one
  await update("plot/status");
  if (plot && (plot.drawing || plot.pens.some((pen) => pen.share && pen.share < 1) || isBetweenPens())) show("plot");
  for (;;) {
    await sleep(LOOK);
    if (plot) await update("plot/status").catch(({ message }) => say("plot-trouble", message));
  }
}

const isBetweenPens = () => plot.pens.some((pen) => pen.share) && plot.pens.some((pen) => !pen.share);

async function enter(what, body) {
  await update(what, body);
  notify("");
  if (plot) show("plot");
}

async function choose(choice, ticket, click) {
  if (click.detail > 1 || (DOUBTS[choice] && !confirm(DOUBTS[choice]))) return;
  $("plot-choices").inert = true;
  await update("plot/choose", { choice, ticket }).catch(complain);
  $("plot-choices").inert = false;
}

// Answers can overtake each other, so only the latest question's counts; a click's always does.
async function update(what, body) {
  const mine = ++asking;
  const status = await ask(what, body);
  if (mine !== asking && !body) return;
  const [before, now] = [plot, (plot = status.plot)];
  $("show-plot").hidden = !now;
  $("unfinished").hidden = !status.unfinished;
  $("unfinished").firstChild.textContent = `${status.unfinished} is part-plotted.`;
  document.title = `${now ? `${inBrief(now)} · ` : ""}plotart studio`;
  if (!now) return mode === "plot" && show("drawing");
  $("show-plot").textContent = inBrief(now);
  showWords(now);
  if (now.ticket !== before?.ticket || now.identity !== before?.identity) showChoices(now);
  await showSheet(now);
}

function inBrief({ drawing, pens, pen, choices }) {
  if (drawing) return `Plot ${Math.floor(100 * pens.find(({ number }) => number === pen).share)}%`;
  return MAIN.some((choice) => choices[choice]) ? "Plot waits" : "Plot";
}

function showWords({ heading, instruction, trouble, problems, pens, pen, drawing, pausing, ticket, file, plotter }) {
  const isSpoilt = problems.some((problem) => problem.fatal);
  const left = minutes(pens.reduce((sum, { seconds }) => sum + seconds, 0));
  const busy = drawing ? `About ${left} left in all. You can close this page, and the plot goes on.` : "One moment…";
  const named = ({ number, name }) => `${number} ${name}`;
  const drawn = `Drawing with pen ${named(pens.find(({ number }) => number === pen) ?? {})}`;
  say("plot-heading", isSpoilt ? "This plot would be wrong" : drawing ? drawn : heading);
  say("plot-instruction", isSpoilt ? "Preflight says why, below." : pausing ? "Pausing…" : ticket ? instruction : busy);
  say("plot-trouble", ticket && trouble ? `${trouble[0].toUpperCase()}${trouble.slice(1)}.` : "");
  say("plot-verdict", problems.length ? "Preflight" : "Preflight found nothing wrong");
  say("plot-about", `${file}, on the ${plotter}. The plotter and its settings come from [plotart.machine] in your config file.`);
  $("pause").hidden = Boolean(ticket);
  $("plot-problems").replaceChildren(...problems.map(({ message }) => make("li", {}, message)));
  $("plot-pens").replaceChildren(...pens.map((one) => {
    const swatch = make("span", { class: "swatch" });
    swatch.style.background = one.color;
    return make(
      "tr", { "aria-current": one.number === pen },
      make("th", { scope: "row" }, swatch, named(one)),
      make("td", {}, make("progress", { value: one.share, "aria-label": `Pen ${one.number}` })),
      make("td", {}, one.share < 1 ? minutes(one.seconds) : "done"),
    );
  }));
}

function showChoices({ choices, ticket }) {
  const buttons = Object.entries(ticket ? choices : {}).map(([choice, words]) => {
    const look = MAIN.includes(choice) ? "main" : "quiet";
    return make("button", { id: `plot-${choice}`, class: look, disabled: "", onclick: (click) => choose(choice, ticket, click) }, words);
  });
  $("plot-choices").replaceChildren(...buttons);
  setTimeout(() => buttons.forEach((button) => (button.disabled = false)), GRACE);
}

let sheetOf = null; // the identity of the plot whose lines the view has
let isPainting = false;
async function showSheet({ identity, pens, pen, drawing }) {
  if (isPainting) return;
  isPainting = true;
  try {
    const lines = identity !== sheetOf && (await askDrawing("plot/lines"));
    const reach = pens.map(({ points }) => points);
    plotView.nib = drawing ? pens.findIndex(({ number }) => number === pen) : null;
    sheetOf = identity;
    await (lines ? Object.assign(plotView, { reach }).show(lines) : plotView.advance(reach));
  } finally {
    isPainting = false;
  }
}
