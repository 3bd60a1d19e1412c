import { byId, make } from "./dom.js";
import { addressIndex, suggest } from "./search.js";

/**
 * Wires the address box and its suggestions, after the WAI-ARIA combobox pattern.
 * @param {(text: string) => void} ask
 */
export function addressBox(ask) {
  const input = /** @type {HTMLInputElement} */ (byId("address"));
  const list = byId("suggestions");
  /** @type {string[]} */
  let offered = [];
  let active = -1;

  /** @param {string[]} texts */
  function offer(texts, position = -1) {
    offered = texts;
    active = position;
    list.replaceChildren(
      ...texts.map((text, i) => {
        const option = make("li", { id: `suggestion-${i}`, onclick: () => submit(text) }, text);
        option.setAttribute("role", "option");
        option.setAttribute("aria-selected", String(i === active));
        return option;
      }),
    );
    list.hidden = texts.length === 0;
    input.setAttribute("aria-expanded", String(!list.hidden));
    if (active < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", `suggestion-${active}`);
  }

  /** @param {string} text */
  function submit(text) {
    input.value = text;
    offer([]);
    if (text.trim()) ask(text.trim());
  }

  // The index is built before the first key is pressed.
  input.addEventListener("focus", () => setTimeout(addressIndex));
  input.addEventListener("input", () => offer(suggest(input.value)));
  input.addEventListener("blur", () => offer([]));
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape") offer([]);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const texts = offered.length > 0 ? offered : suggest(input.value);
    if (texts.length === 0) return;
    const next = (active + 1) % texts.length;
    const previous = (active <= 0 ? texts.length : active) - 1;
    offer(texts, event.key === "ArrowDown" ? next : previous);
  });
  // A press on a suggestion must not take the focus, which would close the list under it.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  byId("search").addEventListener("submit", (event) => {
    event.preventDefault();
    submit(offered[active] ?? input.value);
  });
  return input;
}
