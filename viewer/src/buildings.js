import { data } from "./data.js";
import { holds, unpack } from "./geometry.js";

/** The buildings, each with its box, so that a city's need not all be unpacked. */
export const buildings = data.buildings.map(([rings, isNotified, isSurveyed, outlook]) => {
  let west = Infinity,
    south = Infinity,
    east = -Infinity,
    north = -Infinity;
  for (const steps of rings) {
    for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
      x += steps[i];
      y += steps[i + 1];
      west = Math.min(west, x);
      east = Math.max(east, x);
      south = Math.min(south, y);
      north = Math.max(north, y);
    }
  }
  return {
    rings,
    isNotified,
    isSurveyed,
    outlook,
    west: west / 100,
    south: south / 100,
    east: east / 100,
    north: north / 100,
  };
});

/** @param {Xy} point */
export const buildingsAt = ([x, y]) =>
  buildings.filter(
    (each) =>
      x >= each.west && x <= each.east && y >= each.south && y <= each.north && holds(unpack(each.rings), [x, y]),
  );
