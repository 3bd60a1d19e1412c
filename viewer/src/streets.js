import * as L from "leaflet";
import { data } from "./data.js";
import { make } from "./dom.js";
import { createCanvas, map, toMap } from "./map.js";

/** The pixels between a name and the edge of the map. */
const EDGE_MARGIN = 50;
/** The pixels between the middles of two names. */
const MIN_LABEL_SPACING = 70;
/** About the width of a letter, in pixels. */
const LETTER_WIDTH = 8;

/**
 * @param {string} name
 * @param {L.Point} middle
 * @param {L.Point} direction
 */
function labelMarker(name, middle, direction) {
  const html = make("span", { className: "street" }, name);
  html.style.transform = `translate(-50%, -50%) rotate(${Math.atan(direction.y / direction.x) || 0}rad)`;
  const icon = L.divIcon({ html, className: "", iconSize: [0, 0] });
  return L.marker(map.containerPointToLatLng(middle), { icon, interactive: false, keyboard: false });
}

/** The lines of the project's own basemap. A name is shown once, where its street is in view and has room for it. */
export function streetLayers() {
  const streets = data.streets.map(([name, points]) => ({ name, line: points.map(toMap) }));
  const labels = L.layerGroup();

  function placeLabels() {
    labels.clearLayers();
    const margin = L.point(EDGE_MARGIN, EDGE_MARGIN);
    const view = L.bounds(margin, map.getSize().subtract(margin));
    /** @type {Map<string, L.Point>} */
    const placed = new Map();
    for (const { name, line } of streets) {
      if (!name || placed.has(name)) continue;
      const visible = line.map((at) => map.latLngToContainerPoint(at)).filter((point) => view.contains(point));
      if (visible.length < 2 || visible[0].distanceTo(visible[visible.length - 1]) < LETTER_WIDTH * name.length)
        continue;

      const i = Math.floor((visible.length - 1) / 3);
      const middle = visible[i].add(visible[i + 1]).divideBy(2);
      if ([...placed.values()].some((other) => other.distanceTo(middle) < MIN_LABEL_SPACING)) continue;
      placed.set(name, middle);
      labels.addLayer(labelMarker(name, middle, visible[i + 1].subtract(visible[i])));
    }
  }
  map.on("moveend", placeLabels);
  placeLabels();

  const lines = streets.map((street) => street.line);
  const style = { renderer: createCanvas("streets", 415), interactive: false, color: data.colours.street, weight: 1.5 };
  return [L.polyline(lines, style), labels];
}
