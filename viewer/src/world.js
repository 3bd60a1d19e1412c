// Between the engine's frame and the coordinates that people use: WGS84 degrees, or x and y in a local project.
import { data } from "./data.js";

const { centre, toFrame: forward, toDegrees: back } = data.world;
const EARTH_RADIUS = 6371009;

export const isLocal = !forward;

/**
 * @param {Fit} fit
 * @param {Xy} point
 * @returns {Xy}
 */
function apply({ box, x, y }, point) {
  const terms = Math.sqrt(x.length);
  const u = (2 * point[0] - box[0] - box[2]) / (box[2] - box[0]),
    v = (2 * point[1] - box[1] - box[3]) / (box[3] - box[1]);
  let east = 0,
    north = 0;
  // T(n+1) = 2t T(n) - T(n-1), started from T(-1) = t.
  for (let i = 0, a = 1, lastA = u; i < terms; i++) {
    for (let j = 0, b = 1, lastB = v; j < terms; j++) {
      east += x[i * terms + j] * a * b;
      north += y[i * terms + j] * a * b;
      const nextB = 2 * v * b - lastB;
      lastB = b;
      b = nextB;
    }
    const nextA = 2 * u * a - lastA;
    lastA = a;
    a = nextA;
  }
  return [east, north];
}

/** @param {number} degrees */
export const wrap = (degrees) => degrees - 360 * Math.round(degrees / 360);

/**
 * @param {Xy} point
 * @returns {Xy}
 */
export function fromFrame(point) {
  const [east, north] = back ? apply(back, point) : [point[0] / data.units.metres, point[1] / data.units.metres];
  return [centre[0] + east, centre[1] + north];
}

/**
 * Past the fitted box, which ends kilometres beyond every zone, a sphere's distance and bearing stand in.
 * @param {Xy} place
 * @returns {{ point: Xy, isExact: boolean }}
 */
export function toFrame([x, y]) {
  if (!forward)
    return { point: [(x - centre[0]) * data.units.metres, (y - centre[1]) * data.units.metres], isExact: true };
  const east = wrap(x - centre[0]),
    north = y - centre[1],
    { box } = forward;
  if (east >= box[0] && north >= box[1] && east <= box[2] && north <= box[3])
    return { point: apply(forward, [east, north]), isExact: true };
  const { sin, cos } = Math,
    [from, to, turn] = [centre[1], y, east].map((degrees) => (degrees * Math.PI) / 180);
  const across = cos(to) * sin(turn),
    up = cos(from) * sin(to) - sin(from) * cos(to) * cos(turn);
  const distance =
      EARTH_RADIUS * Math.atan2(Math.hypot(across, up), sin(from) * sin(to) + cos(from) * cos(to) * cos(turn)),
    bearing = Math.atan2(across, up);
  return { point: [distance * sin(bearing), distance * cos(bearing)], isExact: false };
}

const NUMBER = String.raw`([-+]?\d+(?:\.\d+)?)\s*(?:°\s*(?:(\d+(?:\.\d+)?)['′]\s*(?:(\d+(?:\.\d+)?)["″])?)?)?\s*([NSEW])?`;
const PAIR = new RegExp(String.raw`^\(?\s*${NUMBER}\s*[,;\s]\s*${NUMBER}\s*\)?$`, "i");

/**
 * Pasted coordinates, or null if the text is not a pair. Maps differ on whether latitude comes first, so the reading nearer the work is taken.
 * @param {string} text
 * @returns {Xy | null}
 */
export function parse(text) {
  const match = PAIR.exec(text.trim().replaceAll("−", "-"));
  // "12 34" and "12 34 N" are more likely the start of an address.
  if (!match || !(isLocal ? /[.,;]/ : /[.°]/).test(text)) return null;
  const [a, b] = [match.slice(1, 5), match.slice(5, 9)].map(
    ([degrees, minutes = "0", seconds = "0", side = ""]) =>
      (degrees[0] === "-" || /[SW]/i.test(side) ? -1 : 1) * (Math.abs(+degrees) + +minutes / 60 + +seconds / 3600),
  );
  if (isLocal) return [a, b];
  const gap = (/** @type {Xy} */ place) => Math.hypot(...toFrame(place).point);
  return (
    /** @type {Xy[]} */ ([
      [a, b],
      [b, a],
    ])
      .filter(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90)
      .sort((p, q) => gap(p) - gap(q))[0] ?? null
  );
}
