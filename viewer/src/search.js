// Finds addresses as AddressKey.cs and AddressBook.cs do, and suggests them as one types.
import { data } from "./data.js";

const shortForms = new Map(Object.entries(data.words));

/** @param {string} text */
const wordsOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^a-z0-9 ]/gu, (letter) => data.letters[letter] ?? letter)
    .replace(/[\u0300-\u036f]/g, "")
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** @param {string} text */
function keyOf(text) {
  /** @type {string[]} */
  const words = [];
  for (const written of wordsOf(text)) {
    const word = shortForms.get(written) ?? written.replace(/^([0-9]+)(st|nd|rd|th)$/, "$1"),
      last = words[words.length - 1];
    if ((last === "n" || last === "s") && (word === "e" || word === "w")) words[words.length - 1] += word;
    else if (last !== "unit" || word !== "unit") words.push(word);
  }
  return words.join(" ");
}

/** @type {{ address: Address, key: string }[] | undefined} */
let keyed;

/** Made when first needed, so that a city's page opens sooner. */
export const entries = () => (keyed ??= data.addresses.map((address) => ({ address, key: ` ${keyOf(address[0])} ` })));

/**
 * The addresses that a text can mean: its own, else those that it begins. A town after a comma is passed over if need be.
 * @param {string} text
 */
export function find(text) {
  for (const pieces = text.split(","); pieces.length > 0; pieces.pop()) {
    const key = keyOf(pieces.join(",")),
      padded = ` ${key} `;
    let found = entries().filter((entry) => entry.key === padded);
    if (found.length === 0 && key.includes(" ")) found = entries().filter((entry) => entry.key.startsWith(padded));
    if (found.length > 0) return found.map((entry) => entry.address);
  }
  return [];
}

/**
 * The best few addresses for a text whose last word may be unfinished. They share at least half of it.
 * @param {string} text
 */
export function suggest(text) {
  const words = keyOf(text).split(" ").filter(Boolean),
    begun = wordsOf(text).pop() ?? "";
  const endings = [words[words.length - 1], begun, begun.replace(/^([0-9]+)[snrt]$/, "$1 ")];
  for (const [long, short] of shortForms) if (begun.length > 1 && long.startsWith(begun)) endings.push(`${short} `);
  const patterns = words.map((word, i) =>
    i < words.length - 1 ? [` ${word} `] : endings.map((ending) => ` ${ending}`),
  );
  const whole = words.join("").length,
    start = ` ${words.join(" ")}`;
  /** @type {{ text: string, shared: number, rank: number }[]} */
  const scored = [];
  for (const { address, key } of whole > 0 ? entries() : []) {
    const shared = patterns.reduce(
      (sum, forms, i) => sum + (forms.some((form) => key.includes(form)) ? words[i].length : 0),
      0,
    );
    if (2 * shared >= whole)
      scored.push({
        text: address[0],
        shared,
        rank: (key.startsWith(`${start} `) ? 2 : +key.startsWith(start)) + +key.startsWith(` ${words[0]} `),
      });
  }
  scored.sort((a, b) => b.shared - a.shared || b.rank - a.rank);
  return scored
    .slice(0, 8)
    .filter((each) => each.shared === whole || scored[0].shared < whole)
    .map((each) => each.text);
}
