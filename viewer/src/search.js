// Finds addresses as AddressKey.cs and AddressBook.cs do, and suggests them as one types.
import { data } from "./data.js";

const MAX_SUGGESTIONS = 8;

const shortForms = new Map(Object.entries(data.words));

/** @param {string} text */
const wordsOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^a-z0-9 ]/gu, (letter) => data.letters[letter] ?? letter)
    .replace(/[\u0300-\u036f]/g, "")
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/**
 * An address in a standard form: "12 North East 3rd Street" becomes "12 ne 3 st".
 * @param {string} text
 */
function keyOf(text) {
  /** @type {string[]} */
  const words = [];
  for (const written of wordsOf(text)) {
    const word = shortForms.get(written) ?? written.replace(/^([0-9]+)(st|nd|rd|th)$/, "$1");
    const last = words[words.length - 1];
    if ((last === "n" || last === "s") && (word === "e" || word === "w")) words[words.length - 1] += word;
    else if (last !== "unit" || word !== "unit") words.push(word);
  }
  return words.join(" ");
}

/** @type {{ address: Address, key: string }[] | undefined} */
let index;

/**
 * Each address with its key, between spaces so that whole words can be searched for. It is made when first needed, so
 * that a city's page opens sooner.
 */
export function addressIndex() {
  index ??= data.addresses.map((address) => ({ address, key: ` ${keyOf(address[0])} ` }));
  return index;
}

/**
 * The addresses that equal a text, or else those that begin with it. If there are none, parts after a comma, such as a
 * town, are dropped one by one.
 * @param {string} text
 */
export function find(text) {
  for (const parts = text.split(","); parts.length > 0; parts.pop()) {
    const key = keyOf(parts.join(","));
    const padded = ` ${key} `;
    let found = addressIndex().filter((entry) => entry.key === padded);
    if (found.length === 0 && key.includes(" ")) found = addressIndex().filter((entry) => entry.key.startsWith(padded));
    if (found.length > 0) return found.map((entry) => entry.address);
  }
  return [];
}

/**
 * For each word, the texts that show a key to have it. The last word may be the start of a word or of an ordinal.
 * @param {string[]} words The words of the typed text's key.
 * @param {string} unfinished The last word as it was typed.
 */
function patternsOf(words, unfinished) {
  const endings = [words[words.length - 1], unfinished, unfinished.replace(/^([0-9]+)[snrt]$/, "$1 ")];
  for (const [long, short] of shortForms) {
    if (unfinished.length > 1 && long.startsWith(unfinished)) endings.push(`${short} `);
  }
  return words.map((word, i) => (i < words.length - 1 ? [` ${word} `] : endings.map((ending) => ` ${ending}`)));
}

/**
 * The best few addresses for a text whose last word may be unfinished. They match at least half of its letters.
 * @param {string} text
 */
export function suggest(text) {
  const words = keyOf(text).split(" ").filter(Boolean);
  if (words.length === 0) return [];
  const patterns = patternsOf(words, wordsOf(text).pop() ?? "");
  const letters = words.join("").length;
  const prefix = ` ${words.join(" ")}`;

  /** @type {{ text: string, matched: number, rank: number }[]} */
  const scored = [];
  for (const { address, key } of addressIndex()) {
    const matched = patterns.reduce(
      (sum, forms, i) => sum + (forms.some((form) => key.includes(form)) ? words[i].length : 0),
      0,
    );
    if (2 * matched < letters) continue;
    const rank = +key.startsWith(`${prefix} `) + +key.startsWith(prefix) + +key.startsWith(` ${words[0]} `);
    scored.push({ text: address[0], matched, rank });
  }
  scored.sort((a, b) => b.matched - a.matched || b.rank - a.rank);

  // Partial matches are offered only when there is no full one.
  return scored
    .slice(0, MAX_SUGGESTIONS)
    .filter((each) => each.matched === letters || scored[0].matched < letters)
    .map((each) => each.text);
}
