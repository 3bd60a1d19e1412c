// What ViewerData.cs puts in the page. Lengths are metres in the engine's frame.
type Xy = [x: number, y: number];
type Box = [west: number, south: number, east: number, north: number];

/** A point, a line or a polygon. */
type Part = { dimension: number; paths: Xy[][] };

/** Closed paths, each as steps east and north in centimetres. */
type Packed = number[][];

/** A Chebyshev series over a box. */
type ChebyshevSeries = { box: Box; x: number[]; y: number[] };

/** A filled contour. */
type Band = { label: string; colour: string; rings: Packed };

/** `ppv` is in mm/s at the distance `at`. A distance under `least` is taken as `least`. */
type VibrationSource = {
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
  vibrationSources: VibrationSource[];
  /** The sets that work at once, as positions in `vibrationSources`. */
  sets: number[][];
  /** A byte a cell in base 64: one more than the decibels, and zero for no data. */
  leq: string | null;
  lmax: string | null;
  noise: Band[];
  vibration: Band[];
};

type NotificationBuffer = { name: string; from: Part[]; radii: { metres: number; text: string; rings: Packed }[] };

type Address = [
  text: string,
  x: number,
  y: number,
  verdict: string,
  distance: string,
  buffer: number,
  radius: string,
  leq: number,
  isPartlyInside: number,
  survey: string,
  /** A position in `outlooks`. */
  outlook: number,
];

type Data = {
  units: { length: string; metres: number; ppv: string; millimetresPerSecond: number };
  phrases: Record<string, string>;
  /** Everyday sounds, each from a level in dBA. */
  likenesses: [from: number, words: string][];
  /** Steps of human response, each from a PPV in mm/s. The first is "not perceptible". */
  feelings: [words: string, transient: number, continuous: number][];
  /** Plain forms of letters, and short forms of words, for matching addresses. */
  letters: Record<string, string>;
  words: Record<string, string>;
  contacts: string[];
  colours: Record<string, string>;
  tiles: [url: string, credit: string] | null;
  /** A local project has no series, and its centre is in its own units. */
  world: { centre: Xy; toFrame?: ChebyshevSeries; toDegrees?: ChebyshevSeries };
  view: Box;
  /** The level in dBA from which an address beyond the radius is notified. */
  above: number | null;
  site: Part[];
  streets: [name: string, line: Xy[]][];
  locations: Part[][];
  buffers: NotificationBuffer[];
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
  /** What a place is told: for each phase, positions in `lines`. Many places share an outlook. */
  outlooks: number[][][];
  lines: string[];
};

type Answer = {
  verdict: string;
  sentence: string;
  notes: string[];
  /** The lines of each phase. */
  phases: string[][];
  /** The part of its link after "#". */
  link: string;
  /** From the place to the nearest work. */
  line?: [Xy, Xy];
  choices?: string[];
};
