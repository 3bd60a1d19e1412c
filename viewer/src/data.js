import { byId } from "./dom.js";

/** @type {Data} */
export const data = JSON.parse(byId("data").textContent ?? "");

/**
 * One of the tool's own phrases, filled in.
 * @param {string} name
 * @param {(string | number)[]} values
 */
export const say = (name, ...values) =>
  data.phrases[name].replace(/\{(\d)\}/g, (_, position) => String(values[position]));
