// Builds the answer for an address or a point, in the words that `noisevib lookup` uses.
import { buildingsAt } from "./buildings.js";
import { data, say } from "./data.js";
import { contains, nearest, unpack } from "./geometry.js";
import { levelsAt } from "./levels.js";
import { find, suggest } from "./search.js";
import { isLocal, parseCoordinates, toFrame, wrapLongitude } from "./world.js";

/** In metres. A place exactly on the radius is inside, as in the engine's LimitTolerance. */
const RADIUS_TOLERANCE = 1e-6;
const MAX_DISTANCE_DECIMALS = 6;
const METRES_PER_MILE = 1609.344;
/** The most addresses to list when a text matches several. */
const MAX_CHOICES = 40;

/** @param {number} outlook */
const linesOf = (outlook) => data.outlooks[outlook].map((lines) => lines.map((line) => data.lines[line]));

/** @param {string} text */
export const linkTo = (text) => `address=${encodeURIComponent(text)}`;

/**
 * To a tenth, or with as many more digits as it takes to show that it is beyond a radius.
 * @param {number} metres
 * @param {number} radius
 */
function showDistance(metres, radius) {
  const distance = metres / data.units.metres;
  const isOutside = metres > radius + RADIUS_TOLERANCE;
  /** @param {number} decimals */
  const looksInside = (decimals) => +distance.toFixed(decimals) <= radius / data.units.metres + 1e-9;
  let decimals = 1;
  while (isOutside && decimals < MAX_DISTANCE_DECIMALS && looksInside(decimals)) decimals++;
  return `${distance.toLocaleString("en-US", { maximumFractionDigits: decimals })} ${data.units.length}`;
}

/** @param {number} metres */
function showRoughly(metres) {
  const [size, unit] = data.units.length === "ft" ? [METRES_PER_MILE, "miles"] : [1000, "km"];
  return `about ${(metres / size).toLocaleString("en-US", { maximumSignificantDigits: 2 })} ${unit}`;
}

/**
 * @param {Address} address
 * @returns {Answer}
 */
function forAddress([text, x, y, verdict, distance, bufferNumber, radius, leq, isPartlyInside, survey, outlook]) {
  const buffer = data.buffers[bufferNumber];
  const notes = isPartlyInside ? [say("partly")] : [];
  return {
    verdict,
    sentence: say(verdict, text, distance, buffer.name, radius, leq),
    notes: [...notes, say(`survey${survey}`)],
    phases: linesOf(outlook),
    link: linkTo(text),
    line: [[x, y], nearest(buffer.from, [x, y]).at],
  };
}

/**
 * Where a point is against the nearest notification buffer that holds it, or else the one that it misses by least.
 * @param {Xy} point
 */
function locate(point) {
  const positions = data.buffers.map((buffer) => {
    const { at, distance } = nearest(buffer.from, point);
    const holding = buffer.radii.find((radius) => distance <= radius.metres + RADIUS_TOLERANCE);
    const radius = holding ?? buffer.radii[buffer.radii.length - 1];
    const order = holding ? distance : distance - radius.metres;
    return { buffer, at, distance, radius, isInside: !!holding, order };
  });
  return positions.sort((a, b) => +b.isInside - +a.isInside || a.order - b.order)[0];
}

/**
 * @param {Xy} point
 * @param {ReturnType<typeof buildingsAt>} buildings
 */
function surveyNote(point, buildings) {
  if (buildings.some((building) => building.isSurveyed)) return say("surveyYes");
  if (buildings.length === 0 && contains(unpack(data.surveyZone), point)) return say("surveyInZone");
  return say("surveyNo");
}

/**
 * @param {Xy} place Longitude and latitude, or x and y in a local project.
 * @returns {Answer}
 */
export function forPlace(place) {
  const { point, isExact } = toFrame(place);
  const { buffer, at, distance, radius, isInside } = locate(point);
  const buildings = buildingsAt(point);
  const verdict = isInside ? "inside" : "outside";
  const distanceText = isExact ? showDistance(distance, radius.metres) : showRoughly(distance);
  const notes = data.above !== null && !isInside ? [say("above", data.above)] : [];
  return {
    verdict,
    sentence: say(verdict, say("point"), distanceText, buffer.name, radius.text),
    notes: [...notes, surveyNote(point, buildings)],
    phases: buildings.length > 0 ? linesOf(buildings[0].outlook) : levelsAt(point),
    link: `at=${isLocal ? place[0] : +wrapLongitude(place[0]).toFixed(10)},${place[1]}`,
    line: isExact ? [point, at] : undefined,
  };
}

/**
 * The answer to whatever was typed.
 * @param {string} text
 * @returns {Answer}
 */
export function forText(text) {
  const found = find(text);
  if (found.length === 1) return forAddress(found[0]);

  const unknown = { verdict: "unknown", phases: [], link: linkTo(text) };
  if (found.length > 1) {
    const choices = found.slice(0, MAX_CHOICES).map((address) => address[0]);
    return { ...unknown, sentence: say("several", text, found.length), notes: [], choices };
  }

  const place = parseCoordinates(text);
  if (place) return forPlace(place);
  const notes = ["Choose the place on the map, or paste its coordinates."];
  return { ...unknown, sentence: say("missing", text), notes, choices: suggest(text) };
}
