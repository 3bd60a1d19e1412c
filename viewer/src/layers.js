// What is drawn on the map, and the legend that turns each layer off and on.
import * as L from "leaflet";
import { buildings } from "./buildings.js";
import { data } from "./data.js";
import { byId, make } from "./dom.js";
import { unpack } from "./geometry.js";
import { canvas, map, toMap } from "./map.js";
import { streetLayers } from "./streets.js";

const BAND_OPACITY = 0.6;
/** Buildings are drawn by squares of this many metres, each when it first comes into view. */
const SQUARE = 150;
const { colours } = data;
const bandCanvas = canvas("bands", 410, BAND_OPACITY),
  buildingCanvas = canvas("buildings", 420),
  lineCanvas = canvas("lines", 430);

/**
 * @param {Packed} rings
 * @param {L.PolylineOptions} style
 */
const area = (rings, style) =>
  L.polygon(
    unpack(rings).map((ring) => ring.map(toMap)),
    { renderer: lineCanvas, interactive: false, smoothFactor: 0.8, ...style },
  );

/**
 * @param {Part[]} parts
 * @param {L.PolylineOptions} style
 */
const outlines = (parts, style) =>
  parts.map(({ dimension, paths }) =>
    dimension === 0
      ? L.circleMarker(toMap(paths[0][0]), {
          renderer: lineCanvas,
          interactive: false,
          radius: 4,
          weight: 1,
          color: "#fff",
          fillColor: style.color,
          fillOpacity: 1,
        })
      : L.polyline(
          paths.map((path) => path.map(toMap)),
          { renderer: lineCanvas, interactive: false, ...style },
        ),
  );

/** @param {Partial<CSSStyleDeclaration>} style */
function swatch(style) {
  const key = make("span", { className: "swatch" });
  Object.assign(key.style, style);
  return key;
}

/**
 * Adds a layer, and its line in the legend.
 * @param {string} name
 * @param {L.Layer[]} layers
 * @param {Partial<CSSStyleDeclaration>} key
 */
function addLayer(name, layers, key) {
  const group = L.layerGroup(layers).addTo(map);
  const box = make("input", {
    type: "checkbox",
    checked: true,
    onchange: () => (box.checked ? group.addTo(map) : group.remove()),
  });
  byId("legend").append(make("label", {}, box, swatch(key), name));
  return group;
}

function addBuildings() {
  const kinds = [
    ["Other buildings", colours.building],
    ["Buildings notified", tint(colours.notification)],
    ["Survey offered", tint(colours.survey)],
  ];
  kinds.forEach(([name, fillColor], kind) => {
    /** @type {Map<string, { rings: Packed, box: L.Bounds }>} */
    const squares = new Map();
    for (const { rings, west, south, east, north } of buildings.filter(
      (each) => (each.isSurveyed ? 2 : each.isNotified) === kind,
    )) {
      const id = `${Math.floor(west / SQUARE)} ${Math.floor(south / SQUARE)}`,
        square = squares.get(id) ?? { rings: [], box: L.bounds([]) };
      square.rings.push(...rings);
      square.box.extend([west, south]).extend([east, north]);
      squares.set(id, square);
    }
    if (squares.size === 0) return;
    const style = { renderer: buildingCanvas, color: colours.building_outline, weight: 0.6, fillColor, fillOpacity: 1 };
    const group = addLayer(name, [], { background: fillColor, border: `1px solid ${style.color}` });
    const waiting = new Set(
      [...squares.values()].map(({ rings, box }) => ({
        rings,
        bounds: L.latLngBounds(
          [box.getTopLeft(), box.getTopRight(), box.getBottomLeft(), box.getBottomRight()].map(({ x, y }) =>
            toMap([x, y]),
          ),
        ),
      })),
    );
    const reveal = () => {
      const view = map.getBounds().pad(0.25);
      for (const square of waiting)
        if (view.intersects(square.bounds) && waiting.delete(square))
          group.addLayer(area(square.rings, { ...style, fillRule: "nonzero" }));
    };
    map.on("moveend", reveal);
    reveal();
  });
}

/** @param {string} colour */
const tint = (colour) =>
  `rgb(${[1, 3, 5].map((at) => Math.round((parseInt(colour.slice(at, at + 2), 16) + 255) / 2)).join()})`;

function addZones() {
  data.catchments
    .flatMap(({ name, radii }) => radii.map((radius) => ({ name, ...radius })).reverse())
    .forEach(({ name, text, rings }, i) => {
      const [dashArray, border] = [
        ["", "solid"],
        ["9 7", "dashed"],
        ["1 6", "dotted"],
      ][i % 3];
      addLayer(
        `${text} from ${name}`,
        [area(rings, { color: colours.notification, weight: 3, dashArray, fill: false })],
        { border: `3px ${border} ${colours.notification}` },
      );
    });
  if (data.surveyZone.length > 0)
    addLayer("Survey zone", [area(data.surveyZone, { color: colours.survey, weight: 2.5, fill: false })], {
      border: `2px solid ${colours.survey}`,
    });
  if (data.site.length > 0)
    addLayer("Site", outlines(data.site, { color: colours.site, weight: 2.5 }), {
      border: `2px solid ${colours.site}`,
    });
}

export function addLayers() {
  addZones();
  const work = addLayer("Equipment", [], { border: `2px dashed ${colours.work}` }),
    bands = L.layerGroup().addTo(map);
  addBuildings();
  if (data.streets.length > 0) addLayer("Streets", streetLayers(), { height: "2px", background: colours.street });
  const [phases, contours] = ["phase", "contours"].map((id) => /** @type {HTMLSelectElement} */ (byId(id)));
  phases.append(...data.phases.map((phase) => make("option", {}, phase.name)));
  phases.selectedIndex = Math.max(
    0,
    data.phases.findIndex((phase) => phase.noise.length + phase.vibration.length > 0),
  );
  if (data.phases.every((phase) => !phase.hasNoise)) contours.value = "vibration";

  function showPhase() {
    const phase = data.phases[phases.selectedIndex],
      isNoise = contours.value === "noise";
    const shown = isNoise ? phase.noise : contours.value === "vibration" ? phase.vibration : [];
    work.clearLayers();
    for (const layer of outlines(
      phase.locations.flatMap((i) => data.locations[i]),
      { color: colours.work, weight: 2, dashArray: "5 5" },
    ))
      work.addLayer(layer);
    bands.clearLayers();
    for (const band of shown)
      bands.addLayer(area(band.rings, { renderer: bandCanvas, stroke: false, fillColor: band.colour, fillOpacity: 1 }));
    const title = `${isNoise ? "Average noise (dBA)" : `Peak vibration (${data.units.ppv})`} in ${phase.name}`;
    byId("bands").replaceChildren(
      ...(contours.value === "none"
        ? []
        : [
            make("span", { className: "title" }, shown.length > 0 ? `${title}, from:` : `${title}: none is mapped.`),
            ...shown.map((band) =>
              make(
                "span",
                { className: "band" },
                swatch({ background: band.colour, opacity: String(BAND_OPACITY) }),
                band.label,
              ),
            ),
          ]),
    );
  }
  phases.onchange = contours.onchange = showPhase;
  showPhase();
}
