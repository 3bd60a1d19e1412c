import { linkTo } from "./answers.js";
import { data } from "./data.js";
import { byId, make } from "./dom.js";

/** @param {string} text */
const paragraph = (text) => make("p", {}, text);

/**
 * A line in which phone numbers and e-mail addresses can be pressed.
 * @param {string} text
 */
const contactLine = (text) =>
  make(
    "p",
    {},
    ...text
      .split(/([^\s,;<>()]+@[\w.-]+\w|[+(]?\d[\d ().-]{5,}\d)/)
      .map((piece, i) =>
        i % 2 === 0
          ? piece
          : make("a", { href: piece.includes("@") ? `mailto:${piece}` : `tel:${piece.replace(/[^\d+]/g, "")}` }, piece),
      ),
  );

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
  byId("notes").replaceChildren(
    ...(answer
      ? [
          ...answer.notes.map(paragraph),
          ...(answer.choices?.length
            ? [
                make(
                  "ul",
                  { ariaLabel: "Similar addresses" },
                  ...answer.choices.map((text) => make("li", {}, make("a", { href: `#${linkTo(text)}` }, text))),
                ),
              ]
            : []),
          make("p", { className: "screen" }, make("a", { id: "link", href: `#${answer.link}` }, "Link to this answer")),
        ]
      : []),
  );
  byId("phases").replaceChildren(
    ...data.phases.map((phase, i) =>
      make(
        "li",
        {},
        make("h3", {}, phase.name),
        make("p", { className: "when" }, phase.when),
        ...(answer?.phases[i] ?? []).map(paragraph),
      ),
    ),
  );
}
