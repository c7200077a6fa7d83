// The shapes of what the page keeps, and of what the server sends. Only the type check reads this.

/** One vpype command, and its options by their keys. */
type Step = { command: string; [key: string]: any };

/** As a recipe's TOML. */
interface Recipe {
  seed?: number | string | null;
  steps: Step[];
  pen_config?: Record<string, PenSet>;
  chosen?: object[];
}

/** As vpype's config has it. */
interface PenSet {
  layers: { name?: string; color?: string }[];
}

/** All that makes one drawing. */
interface Design {
  name: string;
  entry?: string;
  recipe: Recipe;
  colors?: Record<string, string>;
}

interface Star extends Design {
  picture: string;
}

interface Materials {
  page?: Step | null;
  pens?: { settings: Record<string, any>; colors: Record<string, string>; penSet?: PenSet };
}

interface State extends Design {
  stars: Star[];
  kept: Record<string, Design>;
  pictures: Record<string, Design>;
  materials: Materials;
  started: string | null;
  base: Recipe | null;
}

/** From menu.py. */
interface Setting {
  key: string;
  kind: string;
  group: string;
  help: string;
  allowed: string;
  default: string;
  trait: boolean;
  positional: boolean;
  unit: string | null;
  low: number | null;
  high: number | null;
  words: string[] | null;
  endings: string[] | null;
}

interface Menu {
  commands: Record<string, { about: string; settings: Setting[]; idleWithImage: string[] }>;
  artworks: Record<string, Recipe>;
  recipes: Record<string, Recipe>;
  distances: { name: string; about: string; count: number }[];
  palettes: number[];
  penSets: Record<string, { pens: Pen[]; own: boolean }>;
  pages: Record<string, number[]>;
  uploads: { endings: string[]; largest: number };
  run: string;
  start: (Design & { watched: boolean }) | null;
}

interface Pen {
  name: string;
  color: string;
  width: number;
  speed: number | null;
  see_through: boolean;
}

interface NumberedPen extends Pen {
  number: number;
}

/** From packing.py. */
interface Layer extends NumberedPen {
  strokes: number;
  size: number;
  multiplies: boolean;
  offsets: Uint32Array;
  points: Float32Array;
  lifts?: Uint8Array;
}

type Box = [number, number, number, number];

interface Drawing {
  sheet: Box;
  home: [number, number];
  paper: string;
  traits: Record<string, string>;
  layers: Layer[];
  // Of a picture or a plan:
  warnings?: string[];
  // Of a picture; see pens_taken.py:
  taken?: NumberedPen[];
  // Of a plan:
  figures?: Record<string, string[]>;
  seconds?: number;
  // Of a variation:
  seed?: number;
  options?: Record<string, string | null>;
  change?: string;
  // Of a reel:
  parts?: number[];
  rests?: boolean[];
}

/** Puts millimetres on a canvas of `width` by `height`: pixels = mm × scale + (x, y). */
interface Camera {
  scale: number;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** An element that is found by its id, which may be of any of the kinds that the page has. */
type Found = HTMLElement &
  Pick<HTMLInputElement, "value" | "valueAsNumber" | "defaultValue" | "checked" | "disabled" | "max" | "files" | "accept" | "select"> &
  Pick<HTMLSelectElement, "selectedIndex"> &
  Pick<HTMLCanvasElement, "getContext" | "width" | "height">;
