import * as L from "leaflet";
import { data } from "./data.js";
import { make } from "./dom.js";
import { canvas, map, toMap } from "./map.js";

/** The lines of the project's own basemap. A name is shown where its street is in view and has room for it. */
export function streetLayers() {
  const streets = data.streets.map(([name, points]) => ({ name, line: points.map(toMap) })),
    names = L.layerGroup();
  const label = () => {
    names.clearLayers();
    const size = map.getSize(),
      view = L.bounds([50, 50], size.subtract([50, 50])),
      taken = new Map();
    for (const { name, line } of streets) {
      const shown =
        name && !taken.has(name)
          ? line.map((at) => map.latLngToContainerPoint(at)).filter((point) => view.contains(point))
          : [];
      if (shown.length < 2 || shown[0].distanceTo(shown[shown.length - 1]) < 8 * name.length) continue;
      const i = Math.floor((shown.length - 1) / 3),
        middle = shown[i].add(shown[i + 1]).divideBy(2),
        step = shown[i + 1].subtract(shown[i]);
      if ([...taken.values()].some((other) => other.distanceTo(middle) < 70)) continue;
      taken.set(name, middle);
      const html = make("span", { className: "street" }, name);
      html.style.transform = `translate(-50%, -50%) rotate(${Math.atan(step.y / step.x) || 0}rad)`;
      names.addLayer(
        L.marker(map.containerPointToLatLng(middle), {
          icon: L.divIcon({ html, className: "", iconSize: [0, 0] }),
          interactive: false,
          keyboard: false,
        }),
      );
    }
  };
  map.on("moveend", label);
  label();
  return [
    L.polyline(
      streets.map((street) => street.line),
      { renderer: canvas("streets", 415), interactive: false, color: data.colours.street, weight: 1.5 },
    ),
    names,
  ];
}
