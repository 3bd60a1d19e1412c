// What is drawn on the map, and the legend that turns each layer off and on.
import * as L from "leaflet";
import { buildings } from "./buildings.js";
import { data } from "./data.js";
import { byId, make } from "./dom.js";
import { unpack } from "./geometry.js";
import { createCanvas, map, toMap } from "./map.js";
import { streetLayers } from "./streets.js";

const BAND_OPACITY = 0.6;
/** Buildings are drawn in square tiles of this many metres, each when it first comes into view. */
const TILE_SIZE = 150;
/** The line of each notification radius in turn: on the map, and in the legend. */
const RADIUS_LINES = [
  { dashArray: "", border: "solid" },
  { dashArray: "9 7", border: "dashed" },
  { dashArray: "1 6", border: "dotted" },
];

const { colours } = data;
const bandCanvas = createCanvas("bands", 410, BAND_OPACITY);
const buildingCanvas = createCanvas("buildings", 420);
const lineCanvas = createCanvas("lines", 430);

/**
 * @param {Packed} rings
 * @param {L.PolylineOptions} style
 */
function polygon(rings, style) {
  const latLngs = unpack(rings).map((ring) => ring.map(toMap));
  return L.polygon(latLngs, { renderer: lineCanvas, interactive: false, smoothFactor: 0.8, ...style });
}

/**
 * A dot for each point, and a line for each other part.
 * @param {Part[]} parts
 * @param {L.PolylineOptions} style
 */
function outlines(parts, style) {
  const common = { renderer: lineCanvas, interactive: false };
  const dot = { ...common, radius: 4, weight: 1, color: "#fff", fillColor: style.color, fillOpacity: 1 };
  return parts.map(({ dimension, paths }) => {
    const latLngs = paths.map((path) => path.map(toMap));
    return dimension === 0 ? L.circleMarker(latLngs[0][0], dot) : L.polyline(latLngs, { ...common, ...style });
  });
}

/** @param {Partial<CSSStyleDeclaration>} style */
function swatch(style) {
  const element = make("span", { className: "swatch" });
  Object.assign(element.style, style);
  return element;
}

/**
 * A colour mixed half and half with white.
 * @param {string} colour As #rrggbb.
 */
function tint(colour) {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `rgb(${channels.map((channel) => Math.round((channel + 255) / 2)).join()})`;
}

/**
 * Adds a layer, and its line in the legend.
 * @param {string} name
 * @param {L.Layer[]} layers
 * @param {Partial<CSSStyleDeclaration>} swatchStyle
 */
function addLayer(name, layers, swatchStyle) {
  const group = L.layerGroup(layers).addTo(map);
  const checkbox = make("input", {
    type: "checkbox",
    checked: true,
    onchange: () => (checkbox.checked ? group.addTo(map) : group.remove()),
  });
  byId("legend").append(make("label", {}, checkbox, swatch(swatchStyle), name));
  return group;
}

/** @param {typeof buildings} members */
function groupIntoTiles(members) {
  /** @type {Map<string, { rings: Packed, box: L.Bounds }>} */
  const tiles = new Map();
  for (const { rings, west, south, east, north } of members) {
    const id = `${Math.floor(west / TILE_SIZE)} ${Math.floor(south / TILE_SIZE)}`;
    const tile = tiles.get(id) ?? { rings: [], box: L.bounds([]) };
    tile.rings.push(...rings);
    tile.box.extend([west, south]).extend([east, north]);
    tiles.set(id, tile);
  }
  return [...tiles.values()].map(({ rings, box }) => {
    const corners = [box.getTopLeft(), box.getTopRight(), box.getBottomLeft(), box.getBottomRight()];
    return { rings, bounds: L.latLngBounds(corners.map(({ x, y }) => toMap([x, y]))) };
  });
}

/**
 * @param {string} name
 * @param {string} fillColor
 * @param {typeof buildings} members
 */
function addBuildingLayer(name, fillColor, members) {
  if (members.length === 0) return;
  const style = { renderer: buildingCanvas, color: colours.building_outline, weight: 0.6, fillColor, fillOpacity: 1 };
  const group = addLayer(name, [], { background: fillColor, border: `1px solid ${style.color}` });
  const undrawn = new Set(groupIntoTiles(members));

  function drawTilesInView() {
    const view = map.getBounds().pad(0.25);
    for (const tile of undrawn) {
      if (!view.intersects(tile.bounds)) continue;
      undrawn.delete(tile);
      group.addLayer(polygon(tile.rings, { ...style, fillRule: "nonzero" }));
    }
  }
  map.on("moveend", drawTilesInView);
  drawTilesInView();
}

function addBuildings() {
  const surveyed = buildings.filter((building) => building.isSurveyed);
  const notified = buildings.filter((building) => !building.isSurveyed && building.isNotified);
  const others = buildings.filter((building) => !building.isSurveyed && !building.isNotified);
  addBuildingLayer("Other buildings", colours.building, others);
  addBuildingLayer("Buildings notified", tint(colours.notification), notified);
  addBuildingLayer("Survey offered", tint(colours.survey), surveyed);
}

function addZones() {
  const zones = data.buffers.flatMap(({ name, radii }) => radii.map((radius) => ({ name, ...radius })).reverse());
  zones.forEach(({ name, text, rings }, i) => {
    const { dashArray, border } = RADIUS_LINES[i % RADIUS_LINES.length];
    const zone = polygon(rings, { color: colours.notification, weight: 3, dashArray, fill: false });
    addLayer(`${text} from ${name}`, [zone], { border: `3px ${border} ${colours.notification}` });
  });
  if (data.surveyZone.length > 0) {
    const zone = polygon(data.surveyZone, { color: colours.survey, weight: 2.5, fill: false });
    addLayer("Survey zone", [zone], { border: `2px solid ${colours.survey}` });
  }
  if (data.site.length > 0) {
    const site = outlines(data.site, { color: colours.site, weight: 2.5 });
    addLayer("Site", site, { border: `2px solid ${colours.site}` });
  }
}

/**
 * @param {L.LayerGroup} group
 * @param {Phase} phase
 */
function showEquipment(group, phase) {
  const parts = phase.locations.flatMap((i) => data.locations[i]);
  group.clearLayers();
  for (const layer of outlines(parts, { color: colours.work, weight: 2, dashArray: "5 5" })) group.addLayer(layer);
}

/**
 * Draws a phase's filled contours, and their key.
 * @param {L.LayerGroup} group
 * @param {Phase} phase
 * @param {string} kind "noise", "vibration" or "none".
 */
function showContours(group, phase, kind) {
  const key = byId("bands");
  key.replaceChildren();
  group.clearLayers();
  if (kind === "none") return;

  const bands = kind === "noise" ? phase.noise : phase.vibration;
  const quantity = kind === "noise" ? "Average noise (dBA)" : `Peak vibration (${data.units.ppv})`;
  const title = `${quantity} in ${phase.name}`;
  key.append(make("span", { className: "title" }, bands.length > 0 ? `${title}, from:` : `${title}: none is mapped.`));
  for (const { rings, colour, label } of bands) {
    group.addLayer(polygon(rings, { renderer: bandCanvas, stroke: false, fillColor: colour, fillOpacity: 1 }));
    const sample = swatch({ background: colour, opacity: String(BAND_OPACITY) });
    key.append(make("span", { className: "band" }, sample, label));
  }
}

export function addLayers() {
  addZones();
  const equipment = addLayer("Equipment", [], { border: `2px dashed ${colours.work}` });
  const contours = L.layerGroup().addTo(map);
  addBuildings();
  if (data.streets.length > 0) addLayer("Streets", streetLayers(), { height: "2px", background: colours.street });

  const phaseSelect = /** @type {HTMLSelectElement} */ (byId("phase"));
  const contourSelect = /** @type {HTMLSelectElement} */ (byId("contours"));
  const firstMapped = data.phases.findIndex((phase) => phase.noise.length + phase.vibration.length > 0);
  phaseSelect.append(...data.phases.map((phase) => make("option", {}, phase.name)));
  phaseSelect.selectedIndex = Math.max(0, firstMapped);
  if (data.phases.every((phase) => !phase.hasNoise)) contourSelect.value = "vibration";

  function showPhase() {
    const phase = data.phases[phaseSelect.selectedIndex];
    showEquipment(equipment, phase);
    showContours(contours, phase, contourSelect.value);
  }
  phaseSelect.onchange = showPhase;
  contourSelect.onchange = showPhase;
  showPhase();
}
