// Builds elements and words. Names only ever become text nodes, so none is read as markup.

import { vertices } from "report/data";

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {() => void} onclick
 * @param {...(Node | string)} content
 */
export function button(onclick, ...content) {
  return element("button", { onclick }, ...content);
}

/**
 * A number in a column.
 * @param {string} text
 */
export function figure(text) {
  return element("span", { className: "count" }, text);
}

/** @param {string} color */
export function swatch(color) {
  const dot = element("span", { className: "swatch" });
  dot.style.background = color;
  return dot;
}

/** The letters that Unicode does not take apart into a plain one and its accent. */
const PLAIN = {
  ł: "l",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ŧ: "t",
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
  ς: "σ",
};
const UNPLAIN = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/**
 * `text` without its case and its accents, for searching.
 * @param {string} text
 */
export function fold(text) {
  const bare = text
    .normalize("NFKD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();
  return bare.replace(UNPLAIN, (letter) => PLAIN[/** @type {keyof PLAIN} */ (letter)]);
}

/**
 * A vertex's name, isolated so that right-to-left text cannot reorder the words around it.
 * @param {number} vertex
 */
export function nameOf(vertex) {
  return element("bdi", {}, vertices.name[vertex]);
}

/**
 * What a vertex is that is in no cluster of two or more.
 * @param {number} vertex
 */
export function describeSingle(vertex) {
  return vertices.degree[vertex] === 0 ? "Isolated" : "Unclustered";
}

export const numeral = new Intl.NumberFormat("en").format;

/**
 * @param {number} count
 * @param {string} one
 */
export function counted(count, one, many = `${one}s`) {
  return `${numeral(count)} ${count === 1 ? one : many}`;
}

/** @param {number} count */
export function countedVertices(count) {
  return counted(count, "vertex", "vertices");
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(value, most));
}
