// Noise and vibration at a point in the open. Those of addresses and buildings come ready made.
import { data, say } from "./data.js";
import { nearest } from "./geometry.js";

/**
 * The loudest of the four cells round a point, or -1 where they hold nothing.
 * @param {string | null} packed
 * @param {Xy} point
 */
function read(packed, point) {
  const { runs, origin, across, down } = data.grid,
    cells = atob(packed ?? "");
  const x = point[0] - origin[0],
    y = point[1] - origin[1],
    area = across[0] * down[1] - across[1] * down[0];
  const left = Math.floor((x * down[1] - y * down[0]) / area),
    top = Math.floor((across[0] * y - across[1] * x) / area);
  return Math.max(
    ...[0, 1, 2, 3].map((corner) => {
      const column = left + (corner % 2),
        row = top + (corner >> 1);
      let before = 0;
      for (const [own, first, count] of packed ? runs : []) {
        if (own === row && column >= first && column < first + count)
          return cells.charCodeAt(before + column - first) - 1;
        before += count;
      }
      return -1;
    }),
  );
}

/**
 * @param {Phase} phase
 * @param {Xy} point
 */
function noise(phase, point) {
  const leq = read(phase.leq, point),
    likeness = data.likenesses.filter(([from]) => leq >= from).pop();
  return leq < 0 || !likeness
    ? say("noNoise")
    : say("mapped", leq, likeness[1], Math.max(leq, read(phase.lmax, point)));
}

/**
 * @param {Phase} phase
 * @param {Xy} point
 */
function vibration({ shakers, sets }, point) {
  if (shakers.length === 0) return say("noVibration");
  const each = shakers.map((shaker) => {
    const { distance } = nearest(data.locations[shaker.location], point);
    const ppv = shaker.ppv * (shaker.at / Math.max(shaker.least, distance)) ** shaker.exponent;
    return { ...shaker, ppv, isTooNear: distance < data.lawRange };
  });
  const totals = sets.map((set) => {
    const members = set.map((position) => each[position]).sort((a, b) => b.ppv - a.ppv);
    if (data.power === 0) return members[0];
    const sum = members.reduce((total, one) => total + one.count * one.ppv ** data.power, 0);
    return { ...members[0], ppv: sum ** (1 / data.power), isTooNear: members.some((one) => one.isTooNear) };
  });
  const [{ ppv, isTooNear }] = totals.sort((a, b) => b.ppv - a.ppv);
  const felt = data.feelings
    .slice(1)
    .filter(([, transient, continuous]) =>
      [...totals, ...each].some((one) => one.ppv >= (one.isTransient ? transient : continuous)),
    )
    .pop();
  const sentence = felt
    ? say("vibration", felt[0], `${+(ppv / data.units.millimetresPerSecond).toPrecision(3)} ${data.units.ppv}`)
    : say("unfelt");
  return isTooNear ? `${sentence} ${say("tooNear")}` : sentence;
}

/** @param {Xy} point */
export const levelsAt = (point) =>
  data.phases.map((phase) => [...(phase.hasNoise ? [noise(phase, point)] : []), vibration(phase, point)]);
