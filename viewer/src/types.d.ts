// What ViewerData.cs puts in the page. Lengths are metres in the engine's frame.
type Xy = [x: number, y: number];
type Box = [west: number, south: number, east: number, north: number];

/** A point, a line or a polygon. */
type Part = { dimension: number; paths: Xy[][] };

/** Closed paths, each as steps east and north in centimetres. */
type Packed = number[][];

/** A Chebyshev series over a box. */
type Fit = { box: Box; x: number[]; y: number[] };

type Band = { label: string; colour: string; rings: Packed };

/** `ppv` is in mm/s at the distance `at`. */
type Shaker = {
  location: number;
  count: number;
  ppv: number;
  at: number;
  least: number;
  exponent: number;
  isTransient: boolean;
};

type Phase = {
  name: string;
  when: string;
  hasNoise: boolean;
  locations: number[];
  shakers: Shaker[];
  /** The sets that work at once, as positions in `shakers`. */
  sets: number[][];
  /** A byte a cell in base 64: one more than the decibels, and zero for no data. */
  leq: string | null;
  lmax: string | null;
  noise: Band[];
  vibration: Band[];
};

type Catchment = { name: string; from: Part[]; radii: { metres: number; text: string; rings: Packed }[] };

type Address = [
  text: string,
  x: number,
  y: number,
  verdict: string,
  distance: string,
  catchment: number,
  radius: string,
  leq: number,
  isPartlyInside: number,
  survey: string,
  outlook: number,
];

type Data = {
  units: { length: string; metres: number; ppv: string; millimetresPerSecond: number };
  phrases: Record<string, string>;
  likenesses: [from: number, words: string][];
  feelings: [words: string, transient: number, continuous: number][];
  letters: Record<string, string>;
  words: Record<string, string>;
  contacts: string[];
  colours: Record<string, string>;
  tiles: [url: string, credit: string] | null;
  /** A local project has no fits, and its centre is in its own units. */
  world: { centre: Xy; toFrame?: Fit; toDegrees?: Fit };
  view: Box;
  above: number | null;
  site: Part[];
  streets: [name: string, line: Xy[]][];
  locations: Part[][];
  catchments: Catchment[];
  surveyZone: Packed;
  /** The power in which machines' vibration adds; zero where the strongest alone counts. */
  power: number;
  /** The least distance from a machine at which the vibration law holds. */
  lawRange: number;
  /** The cells that each phase holds, in their order, as runs along the rows. */
  grid: { runs: [row: number, first: number, count: number][]; origin: Xy; across: Xy; down: Xy };
  phases: Phase[];
  buildings: [rings: Packed, isNotified: number, isSurveyed: number, outlook: number][];
  addresses: Address[];
  /** For each phase, positions in `lines`. */
  outlooks: number[][][];
  lines: string[];
};

/** `phases` has the lines of each phase, `link` is the part after "#", and `line` runs from the place to the nearest work. */
type Answer = {
  verdict: string;
  sentence: string;
  notes: string[];
  phases: string[][];
  link: string;
  line?: [Xy, Xy];
  choices?: string[];
};
