// Long lists, which grow on demand and keep their length for as long as they list the same.

import { button, element, numeral } from "report/dom";

const PAGE = 100;

/** @type {Map<string, {subject: string, length: number}>} By class, the last list. */
const lasts = new Map();

/**
 * A list that starts with one page of its items, and says how many more there are.
 * @param {string} className
 * @param {string} subject What it lists.
 * @param {ArrayLike<number>} items
 * @param {(item: number) => HTMLElement} render
 */
export function pagedList(className, subject, items, render) {
  const list = element("ul", { className });
  const more = button(() => growTo(2 * list.childElementCount)[0].focus());
  more.className = "tools";
  const growTo = (/** @type {number} */ wanted) => {
    const [shown, length] = [list.childElementCount, Math.min(wanted, items.length)];
    const page = Array.from({ length: length - shown }, (_, at) => render(items[shown + at]));
    for (const item of page) list.append(element("li", {}, item));
    lasts.set(className, { subject, length });
    const left = items.length - length;
    Object.assign(more, { hidden: left === 0, textContent: `Show more (${numeral(left)} not listed)` });
    return page;
  };
  const last = lasts.get(className);
  growTo(last?.subject === subject ? last.length : PAGE);
  return [list, more];
}
