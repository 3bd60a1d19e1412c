import * as L from "leaflet";
import { data } from "./data.js";
import { byId, make } from "./dom.js";
import { fromFrame, isLocal } from "./world.js";

// A local project is drawn in the frame's own metres, so that Leaflet's scale bar is true.
export const map = L.map(byId("map"), {
  crs: isLocal ? L.CRS.Simple : L.CRS.EPSG3857,
  minZoom: isLocal ? -8 : 9,
  maxZoom: isLocal ? 5 : 21,
  zoomSnap: 0.25,
  preferCanvas: true,
  attributionControl: false,
});

/** @param {Xy} point */
export function toMap(point) {
  const [x, y] = isLocal ? point : fromFrame(point);
  return L.latLng(y, x);
}

/**
 * A place on the map, to a millimetre or so, in the coordinates that people use.
 * @param {L.LatLng} at
 * @returns {Xy}
 */
function fromMap({ lng, lat }) {
  const [x, y] = isLocal ? fromFrame([lng, lat]) : [lng, lat];
  const digits = isLocal ? 3 : 8;
  return [+x.toFixed(digits), +y.toFixed(digits)];
}

/**
 * A canvas of its own, so that a layer keeps its place in the stack when it is turned off and on.
 * @param {string} name
 * @param {number} zIndex
 */
export function createCanvas(name, zIndex, opacity = 1) {
  Object.assign(map.createPane(name).style, { zIndex, opacity, pointerEvents: "none" });
  return L.canvas({ pane: name });
}

const [west, south, east, north] = data.view;
const home = [toMap([west, south]), toMap([east, north])];
const renderer = createCanvas("answer", 450);
const marks = L.layerGroup();
/** @type {L.LatLng[]} */
let marked = [];

/** Shows the zones and the marked place. */
export function fitView() {
  map
    .invalidateSize({ animate: false })
    .fitBounds(L.latLngBounds([...home, ...marked]), { padding: [16, 16], animate: false });
}

/**
 * Replaces what is on each canvas with its pixels. Chromium prints a canvas by replaying its drawing commands, and a
 * replayed clear would wipe the canvases beneath it.
 */
export function rasteriseCanvases() {
  for (const canvas of byId("map").querySelectorAll("canvas")) {
    const { width, height } = canvas;
    const copy = make("canvas", { width, height }).getContext("2d");
    copy?.drawImage(canvas, 0, 0);
    if (copy) canvas.getContext("2d")?.putImageData(copy.getImageData(0, 0, width, height), 0, 0);
  }
}

/**
 * Marks a place and its line to the nearest work, and brings them into view if they are not.
 * @param {[Xy, Xy] | undefined} line
 */
export function mark(line) {
  marks.clearLayers();
  marked = line?.map(toMap) ?? [];
  if (!line) return;
  const style = { renderer, interactive: false, color: "#fff" };
  marks
    .addLayer(L.polyline(marked, { ...style, weight: 7 }))
    .addLayer(L.polyline(marked, { ...style, color: data.colours.over, weight: 3 }))
    .addLayer(
      L.circleMarker(marked[0], { ...style, radius: 8, weight: 3, fillColor: data.colours.over, fillOpacity: 1 }),
    );
  if (!map.getBounds().contains(marked[0])) fitView();
}

/** @param {(place: Xy) => void} ask Called with a clicked place, or on Enter with the middle of the map. */
export function startMap(ask) {
  byId("map").style.background = data.colours.ground;
  fitView();
  marks.addTo(map);
  L.control.scale({ metric: data.units.length === "m", imperial: data.units.length !== "m", maxWidth: 140 }).addTo(map);
  if (data.tiles) {
    L.tileLayer(data.tiles[0], { maxZoom: 21, maxNativeZoom: 19 }).addTo(map);
    byId("map").after(make("p", { className: "credit" }, data.tiles[1]));
  }
  map.on("click", (event) => ask(fromMap(event.latlng)));
  byId("map").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target === event.currentTarget) ask(fromMap(map.getCenter()));
  });
}
