// Noise and vibration at a point in the open. Those of addresses and buildings come ready made.
import { data, say } from "./data.js";
import { nearest } from "./geometry.js";

/** The level of a cell that has none. */
const NO_LEVEL = -1;

/**
 * @param {string} cells A character for each cell of the grid's runs.
 * @param {number} column
 * @param {number} row
 */
function cellLevel(cells, column, row) {
  let cellsBefore = 0;
  for (const [runRow, first, count] of data.grid.runs) {
    const isInRun = runRow === row && column >= first && column < first + count;
    if (isInRun) return cells.charCodeAt(cellsBefore + column - first) - 1;
    cellsBefore += count;
  }
  return NO_LEVEL;
}

/**
 * The level of the loudest of the four cells round a point.
 * @param {string | null} packed
 * @param {Xy} point
 */
function gridLevel(packed, point) {
  if (!packed) return NO_LEVEL;
  const { origin, across, down } = data.grid;
  const cells = atob(packed);
  const x = point[0] - origin[0];
  const y = point[1] - origin[1];
  const cellArea = across[0] * down[1] - across[1] * down[0];
  const left = Math.floor((x * down[1] - y * down[0]) / cellArea);
  const top = Math.floor((across[0] * y - across[1] * x) / cellArea);
  return Math.max(
    cellLevel(cells, left, top),
    cellLevel(cells, left + 1, top),
    cellLevel(cells, left, top + 1),
    cellLevel(cells, left + 1, top + 1),
  );
}

/**
 * @param {Phase} phase
 * @param {Xy} point
 */
function noiseLine(phase, point) {
  const leq = gridLevel(phase.leq, point);
  const likeness = data.likenesses.filter(([from]) => leq >= from).pop();
  if (leq === NO_LEVEL || !likeness) return say("noNoise");
  return say("mapped", leq, likeness[1], Math.max(leq, gridLevel(phase.lmax, point)));
}

/**
 * A source with its PPV at a point, by the distance law.
 * @param {VibrationSource} source
 * @param {Xy} point
 */
function propagate(source, point) {
  const { distance } = nearest(data.locations[source.location], point);
  const ppv = source.ppv * (source.at / Math.max(source.least, distance)) ** source.exponent;
  return { ...source, ppv, isTooNear: distance < data.lawRange };
}

/**
 * The total of sources that work at once. It is transient if the strongest is.
 * @param {ReturnType<typeof propagate>[]} members
 */
function combine(members) {
  const [strongest] = members.sort((a, b) => b.ppv - a.ppv);
  if (data.power === 0) return strongest;
  const sum = members.reduce((total, member) => total + member.count * member.ppv ** data.power, 0);
  return { ...strongest, ppv: sum ** (1 / data.power), isTooNear: members.some((member) => member.isTooNear) };
}

/**
 * @param {Phase} phase
 * @param {Xy} point
 */
function vibrationLine({ vibrationSources: sources, sets }, point) {
  if (sources.length === 0) return say("noVibration");
  const singly = sources.map((source) => propagate(source, point));
  const totals = sets.map((set) => combine(set.map((position) => singly[position])));
  const [{ ppv, isTooNear }] = totals.sort((a, b) => b.ppv - a.ppv);

  // A weaker continuous source can be felt more than a stronger transient one, so each is tried.
  const all = [...totals, ...singly];
  const response = data.feelings
    .slice(1)
    .filter(([, transient, continuous]) => all.some((one) => one.ppv >= (one.isTransient ? transient : continuous)))
    .pop();
  const ppvText = `${+(ppv / data.units.millimetresPerSecond).toPrecision(3)} ${data.units.ppv}`;
  const sentence = response ? say("vibration", response[0], ppvText) : say("unfelt");
  return isTooNear ? `${sentence} ${say("tooNear")}` : sentence;
}

/**
 * The lines of each phase.
 * @param {Xy} point
 */
export const levelsAt = (point) =>
  data.phases.map((phase) => [...(phase.hasNoise ? [noiseLine(phase, point)] : []), vibrationLine(phase, point)]);
