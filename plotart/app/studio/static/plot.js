// The plot. It lives in the server: this page only shows it, and passes clicks on.

import { $, complain, notify, say, sleep } from "./dom.js";
import { mode, plotView, show } from "./modes.js";
import { showControls } from "./plot-controls.js";
import { inBrief, showChoices, showPanel } from "./plot-panel.js";
import { ask, askDrawing } from "./server.js";
import { request } from "./state.js";

const LOOK = 400; // ms between looks at an open plot
const DOUBTS = {
  restart: "Forget the ink that this plot has drawn, and start on a new sheet?",
  afresh: "Forget what this pen has drawn, and draw it all again?",
};
let plot = null; // the latest status, as open_plot.py gives it
let asking = 0;
let sheetOf = null; // the identity of the plot whose lines the view has
let isPainting = false;

export async function openNew() {
  notify("Routing and checking…");
  await enter("plot/open", request());
}

export const reopen = () => enter("plot/reopen", {});

// Pause appears where the button that started the pen was, so a double click must not reach it.
export async function pause(click) {
  if (click.detail <= 1) await update("plot/pause", {});
}

export async function follow() {
  const look = () => update("plot/status").catch(({ message }) => say("plot-trouble", message));
  addEventListener("focus", look); // another tab may have begun one
  await look();
  if (plot?.underWay) show("plot");
  while (true) {
    await sleep(LOOK);
    if (plot) await look();
  }
}

async function enter(what, body) {
  await update(what, body);
  notify("");
  if (plot) show("plot");
}

async function choose(choice, ticket, click, given) {
  const skip = plot.doubtAboutSkipping && `Skip this pen? Note that ${plot.doubtAboutSkipping}.`;
  const doubt = { ...DOUBTS, skip, ...(plot.pens.every(({ share }) => share === 1) && { restart: null }) }[choice];
  if (click.detail > 1 || (doubt && !confirm(doubt))) return;
  notify("");
  $("plot-choices").inert = true;
  await update("plot/choose", { ...given, choice, ticket }).catch(complain);
  $("plot-choices").inert = false;
}

// Answers can overtake each other, so of mere looks only the latest counts.
async function update(what, body) {
  const mine = ++asking;
  const status = await ask(what, body);
  if (mine !== asking && !body) return;
  const before = plot;
  plot = status.plot;
  $("show-plot").hidden = !plot;
  $("unfinished").hidden = !status.unfinished;
  $("unfinished").firstChild.textContent = `${status.unfinished} is part-plotted.`;
  document.title = `${plot ? `${inBrief(plot)} · ` : ""}plotart studio`;
  if (!plot) return mode === "plot" && show("drawing");
  say("show-plot", inBrief(plot));
  showPanel(plot);
  if (plot.ticket !== before?.ticket) {
    showChoices(plot, choose);
    showControls(plot, choose);
  }
  if (!isPainting) await showSheet(plot);
}

async function showSheet({ identity, pens, pen, drawing, choices, home }) {
  isPainting = true;
  try {
    const lines = identity !== sheetOf && (await askDrawing("plot/lines"));
    const reach = pens.map(({ points }) => points);
    plotView.nib = drawing || choices.moved ? pens.findIndex(({ number }) => number === pen) : null;
    plotView.home = home;
    sheetOf = identity;
    if (lines) await Object.assign(plotView, { reach }).show(lines);
    else if (mode === "plot") await plotView.advance(reach);
  } finally {
    isPainting = false;
  }
}
