import { forPlace, forText } from "./answers.js";
import { addressBox } from "./combobox.js";
import { data } from "./data.js";
import { byId } from "./dom.js";
import { addLayers } from "./layers.js";
import { fitView, mark, rasteriseCanvases, startMap } from "./map.js";
import { showAnswer, showContacts } from "./panel.js";
import { isLocal } from "./world.js";

/** The height, in CSS pixels, that both Letter and A4 have within the margins. */
const PAGE_HEIGHT = 950;

/** @param {Answer} [answer] */
function show(answer) {
  showAnswer(answer);
  mark(answer?.line);
}

/** @param {Answer} answer */
function showAndLink(answer) {
  show(answer);
  try {
    history.replaceState(null, "", `#${answer.link}`);
  } catch {
    // A mail program's preview may forbid this. The answer has its link all the same.
  }
}

const input = addressBox((text) => showAndLink(forText(text)));

function followLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  const text = link.get("address")?.trim() ?? "";
  const [x, y] = (link.get("at") ?? "").split(",").map(parseFloat);
  input.value = text;
  const isPlace = Number.isFinite(x + y) && (isLocal || Math.abs(y) <= 90);
  if (text) show(forText(text));
  else show(isPlace ? forPlace([x, y]) : undefined);
}

/**
 * The page takes its paper layout before printing starts, since the map must be drawn again at that size.
 * A long page is shrunk to fit.
 * @param {boolean} isPaper
 */
function layOut(isPaper) {
  document.body.classList.toggle("paper", isPaper);
  document.body.style.zoom = "";
  fitView();
  if (!isPaper) return;
  rasteriseCanvases();
  document.body.style.zoom = String(Math.min(1, PAGE_HEIGHT / document.body.scrollHeight));
}

if (data.addresses.length === 0)
  byId("hint").textContent = "This project has no addresses. Choose a place on the map, or paste its coordinates.";
showContacts();
startMap((place) => {
  input.value = "";
  showAndLink(forPlace(place));
  byId("answer").scrollIntoView({ block: "nearest" });
});
followLink();
addLayers();
addEventListener("hashchange", followLink);
addEventListener("beforeprint", () => layOut(true));
addEventListener("afterprint", () => layOut(false));
// The legend has changed the size of the map.
fitView();
