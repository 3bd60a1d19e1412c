import { data } from "./data.js";
import { contains, unpack } from "./geometry.js";

/** The buildings, each with its bounding box, so that only those near a point or in view need be unpacked. */
export const buildings = data.buildings.map(([rings, isNotified, isSurveyed, outlook]) => {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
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
export function buildingsAt(point) {
  const [x, y] = point;
  const near = buildings.filter(({ west, south, east, north }) => x >= west && x <= east && y >= south && y <= north);
  return near.filter((building) => contains(unpack(building.rings), point));
}
