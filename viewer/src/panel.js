import { linkTo } from "./answers.js";
import { data } from "./data.js";
import { byId, make } from "./dom.js";

/** @param {string} text */
const paragraph = (text) => make("p", {}, text);

/** An e-mail address or a phone number. */
const CONTACT = /([^\s,;<>()]+@[\w.-]+\w|[+(]?\d[\d ().-]{5,}\d)/;

/** @param {string} contact */
function contactLink(contact) {
  const href = contact.includes("@") ? `mailto:${contact}` : `tel:${contact.replace(/[^\d+]/g, "")}`;
  return make("a", { href }, contact);
}

/**
 * A line in which phone numbers and e-mail addresses are links.
 * @param {string} text
 */
function contactLine(text) {
  // Splitting puts each match at an odd position.
  const parts = text.split(CONTACT).map((part, i) => (i % 2 === 0 ? part : contactLink(part)));
  return make("p", {}, ...parts);
}

/** @param {Answer} answer */
function notesOf(answer) {
  /** @type {HTMLElement[]} */
  const notes = answer.notes.map(paragraph);
  if (answer.choices?.length) {
    const items = answer.choices.map((text) => make("li", {}, make("a", { href: `#${linkTo(text)}` }, text)));
    notes.push(make("ul", { ariaLabel: "Similar addresses" }, ...items));
  }
  const link = make("a", { id: "link", href: `#${answer.link}` }, "Link to this answer");
  return [...notes, make("p", { className: "screen" }, link)];
}

/**
 * @param {Phase} phase
 * @param {string[]} lines
 */
function phaseItem(phase, lines) {
  const when = make("p", { className: "when" }, phase.when);
  return make("li", {}, make("h3", {}, phase.name), when, ...lines.map(paragraph));
}

export function showContacts() {
  byId("contacts").append(...data.contacts.map(contactLine));
}

/**
 * Shows an answer or, with none, only when each phase works.
 * @param {Answer} [answer]
 */
export function showAnswer(answer) {
  byId("answer").className = answer?.verdict ?? "";
  byId("answer").textContent = answer?.sentence ?? "";
  byId("notes").replaceChildren(...(answer ? notesOf(answer) : []));
  byId("phases").replaceChildren(...data.phases.map((phase, i) => phaseItem(phase, answer?.phases[i] ?? [])));
}
