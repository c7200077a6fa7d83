// What the artist has chosen. It lives in the browser's storage, so it survives a reload.

const KEY = "plotart-studio-1";

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

export const state = {
  name: "fit",
  recipe: { seed: 33, steps: [{ command: "fit" }, { command: "route" }] },
  colors: {}, // by layer number
  stars: [],
  started: null, // which run of the server this page last saw
  ...stored(),
};

// Stars are read afresh and written back at once, so that two tabs never lose each other's.
export function save(changeStars = (stars) => stars) {
  state.stars = changeStars(stored().stars ?? state.stars);
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
    return true;
  } catch {
    return false;
  }
}

export function open({ name, recipe, colors = {} }) {
  const seed = recipe.seed ?? state.recipe.seed;
  Object.assign(state, structuredClone({ name, recipe: { ...recipe, seed }, colors }));
}

export function snapshot(seed = state.recipe.seed) {
  return structuredClone({ name: state.name, recipe: { ...state.recipe, seed }, colors: state.colors });
}

// A recoloured pen becomes two steps: its colour, and a name that lets the colour speak.
export function request(seed) {
  const { name, recipe, colors } = snapshot(seed);
  for (const [layer, color] of Object.entries(colors)) {
    recipe.steps.push({ command: "color", color, layer }, { command: "name", name: layer, layer });
  }
  return { name, recipe };
}

export function sameDrawing(a, b) {
  return JSON.stringify([a.recipe, a.colors]) === JSON.stringify([b.recipe, b.colors]);
}
