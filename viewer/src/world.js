// Between the engine's frame and the coordinates that people use: WGS84 degrees, or x and y in a local project.
import { data } from "./data.js";

const { centre, toFrame: toFrameSeries, toDegrees: toDegreesSeries } = data.world;
/** The mean radius, in metres. */
const EARTH_RADIUS = 6371009;

export const isLocal = !toFrameSeries;

/**
 * @param {ChebyshevSeries} series
 * @param {Xy} point
 * @returns {Xy}
 */
function evaluate({ box, x, y }, point) {
  const terms = Math.sqrt(x.length);
  const u = (2 * point[0] - box[0] - box[2]) / (box[2] - box[0]);
  const v = (2 * point[1] - box[1] - box[3]) / (box[3] - box[1]);
  let east = 0;
  let north = 0;
  // tu and tv are the polynomials in u and v: T(n+1) = 2t T(n) - T(n-1), started from T(-1) = t.
  for (let i = 0, tu = 1, lastTu = u; i < terms; i++) {
    for (let j = 0, tv = 1, lastTv = v; j < terms; j++) {
      east += x[i * terms + j] * tu * tv;
      north += y[i * terms + j] * tu * tv;
      const nextTv = 2 * v * tv - lastTv;
      lastTv = tv;
      tv = nextTv;
    }
    const nextTu = 2 * u * tu - lastTu;
    lastTu = tu;
    tu = nextTu;
  }
  return [east, north];
}

/** @param {number} degrees */
export const wrapLongitude = (degrees) => degrees - 360 * Math.round(degrees / 360);

/**
 * @param {Xy} point
 * @returns {Xy}
 */
export function fromFrame(point) {
  const [east, north] = toDegreesSeries
    ? evaluate(toDegreesSeries, point)
    : [point[0] / data.units.metres, point[1] / data.units.metres];
  return [centre[0] + east, centre[1] + north];
}

/**
 * A rough point in the frame, at the great circle's distance and bearing from the centre.
 * @param {number} east Degrees of longitude from the centre.
 * @param {number} latitude
 * @returns {Xy}
 */
function toFrameOnSphere(east, latitude) {
  const { sin, cos } = Math;
  const [lat0, lat1, deltaLon] = [centre[1], latitude, east].map((degrees) => (degrees * Math.PI) / 180);
  const eastward = cos(lat1) * sin(deltaLon);
  const northward = cos(lat0) * sin(lat1) - sin(lat0) * cos(lat1) * cos(deltaLon);
  const cosAngle = sin(lat0) * sin(lat1) + cos(lat0) * cos(lat1) * cos(deltaLon);
  const distance = EARTH_RADIUS * Math.atan2(Math.hypot(eastward, northward), cosAngle);
  const bearing = Math.atan2(eastward, northward);
  return [distance * sin(bearing), distance * cos(bearing)];
}

/**
 * Exact within the series' box, which ends kilometres beyond every zone, and rough outside it.
 * @param {Xy} place
 * @returns {{ point: Xy, isExact: boolean }}
 */
export function toFrame([x, y]) {
  const { metres } = data.units;
  if (!toFrameSeries) return { point: [(x - centre[0]) * metres, (y - centre[1]) * metres], isExact: true };
  const east = wrapLongitude(x - centre[0]);
  const north = y - centre[1];
  const { box } = toFrameSeries;
  const isExact = east >= box[0] && north >= box[1] && east <= box[2] && north <= box[3];
  return { point: isExact ? evaluate(toFrameSeries, [east, north]) : toFrameOnSphere(east, y), isExact };
}

const DECIMAL = String.raw`\d+(?:\.\d+)?`;
/** Captures degrees, minutes, seconds and a hemisphere. Only the degrees are required. */
const ANGLE = String.raw`([-+]?${DECIMAL})\s*(?:°\s*(?:(${DECIMAL})['′]\s*(?:(${DECIMAL})["″])?)?)?\s*([NSEW])?`;
const PAIR = new RegExp(String.raw`^\(?\s*${ANGLE}\s*[,;\s]\s*${ANGLE}\s*\)?$`, "i");

/** @param {string[]} captures Those of ANGLE. */
function toDecimal([degrees, minutes = "0", seconds = "0", hemisphere = ""]) {
  const sign = degrees[0] === "-" || /[SW]/i.test(hemisphere) ? -1 : 1;
  return sign * (Math.abs(+degrees) + +minutes / 60 + +seconds / 3600);
}

/**
 * Pasted coordinates, or null if the text is not a pair. Maps differ on whether latitude comes first, so the order that
 * is nearer the work is taken.
 * @param {string} text
 * @returns {Xy | null}
 */
export function parseCoordinates(text) {
  const match = PAIR.exec(text.trim().replaceAll("−", "-"));
  // "12 34" and "12 34 N" are more likely the start of an address.
  if (!match || !(isLocal ? /[.,;]/ : /[.°]/).test(text)) return null;
  const first = toDecimal(match.slice(1, 5));
  const second = toDecimal(match.slice(5, 9));
  if (isLocal) return [first, second];

  /** @type {Xy[]} */
  const orders = [
    [first, second],
    [second, first],
  ];
  const valid = orders.filter(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90);
  /** @param {Xy} place */
  const distanceOf = (place) => Math.hypot(...toFrame(place).point);
  return valid.sort((a, b) => distanceOf(a) - distanceOf(b))[0] ?? null;
}
