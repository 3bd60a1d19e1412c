import { buildingsAt } from "./buildings.js";
import { data, say } from "./data.js";
import { holds, nearest, unpack } from "./geometry.js";
import { levelsAt } from "./levels.js";
import { find, suggest } from "./search.js";
import { isLocal, parse, toFrame, wrap } from "./world.js";

/** A place exactly on the radius is inside, as in Limits.cs. */
const SLACK = 1e-6;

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
  let digits = 1;
  while (metres > radius + SLACK && digits < 6 && +distance.toFixed(digits) <= radius / data.units.metres + 1e-9)
    digits++;
  return `${distance.toLocaleString("en-US", { maximumFractionDigits: digits })} ${data.units.length}`;
}

/** @param {number} metres */
function showRoughly(metres) {
  const [size, unit] = data.units.length === "ft" ? [1609.344, "miles"] : [1000, "km"];
  return `about ${(metres / size).toLocaleString("en-US", { maximumSignificantDigits: 2 })} ${unit}`;
}

/**
 * @param {Address} address
 * @returns {Answer}
 */
function forAddress([text, x, y, verdict, distance, position, radius, leq, isPartlyInside, survey, outlook]) {
  const catchment = data.catchments[position];
  return {
    verdict,
    sentence: say(verdict, text, distance, catchment.name, radius, leq),
    notes: [...(isPartlyInside ? [say("partly")] : []), say(`survey${survey}`)],
    phases: linesOf(outlook),
    link: linkTo(text),
    line: [[x, y], nearest(catchment.from, [x, y]).at],
  };
}

/**
 * @param {Xy} place Longitude and latitude, or x and y in a local project.
 * @returns {Answer}
 */
export function forPlace(place) {
  const { point, isExact } = toFrame(place);
  const [{ catchment, at, distance, radius, isInside }] = data.catchments
    .map((catchment) => {
      const { at, distance } = nearest(catchment.from, point),
        holding = catchment.radii.find((radius) => distance <= radius.metres + SLACK);
      const radius = holding ?? catchment.radii[catchment.radii.length - 1];
      return {
        catchment,
        at,
        distance,
        radius,
        isInside: !!holding,
        order: holding ? distance : distance - radius.metres,
      };
    })
    .sort((a, b) => +b.isInside - +a.isInside || a.order - b.order);
  const buildings = buildingsAt(point),
    verdict = isInside ? "inside" : "outside";
  const survey = buildings.some((building) => building.isSurveyed)
    ? "Yes"
    : buildings.length === 0 && holds(unpack(data.surveyZone), point)
      ? "InZone"
      : "No";
  return {
    verdict,
    sentence: say(
      verdict,
      say("point"),
      isExact ? showDistance(distance, radius.metres) : showRoughly(distance),
      catchment.name,
      radius.text,
    ),
    notes: [...(data.above !== null && !isInside ? [say("above", data.above)] : []), say(`survey${survey}`)],
    phases: buildings.length > 0 ? linesOf(buildings[0].outlook) : levelsAt(point),
    link: `at=${isLocal ? place[0] : +wrap(place[0]).toFixed(10)},${place[1]}`,
    line: isExact ? [point, at] : undefined,
  };
}

/**
 * The answer to whatever was typed.
 * @param {string} text
 * @returns {Answer}
 */
export function forText(text) {
  const found = find(text),
    place = found.length === 0 && parse(text),
    bare = { verdict: "unknown", phases: [], link: linkTo(text) };
  if (found.length === 1) return forAddress(found[0]);
  if (place) return forPlace(place);
  return found.length > 1
    ? {
        ...bare,
        sentence: say("several", text, found.length),
        notes: [],
        choices: found.slice(0, 40).map((address) => address[0]),
      }
    : {
        ...bare,
        sentence: say("missing", text),
        notes: ["Choose the place on the map, or paste its coordinates."],
        choices: suggest(text),
      };
}
