// Long lists, which grow on demand and keep their length for as long as they list the same.

import { button, element, numeral } from "report/dom";

const PAGE = 100;
/** A longer list would fill more paper than anyone expects. */
const MOST_PRINTED = 2000;

/** @type {Map<string, {subject: string, length: number, resize: (length: number) => void}>} By class, the last list. */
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
  const more = Object.assign(button(grow), { className: "tools" });
  const rest = element("p", { className: "paper" });
  const resize = (/** @type {number} */ wanted) => {
    const length = Math.min(wanted, items.length);
    for (let at = list.childElementCount; at < length; at++)
      list.append(element("li", {}, render(items[at])));
    for (const item of [...list.children].slice(length)) item.remove();
    const left = numeral(items.length - length);
    more.hidden = rest.hidden = length === items.length;
    more.textContent = `Show more (${left} not listed)`;
    rest.textContent = `${left} more are not printed. The page's CSV download has all ${numeral(items.length)}.`;
  };
  const last = lasts.get(className);
  const own = { subject, length: last?.subject === subject ? last.length : PAGE, resize };
  function grow() {
    const next = own.length;
    resize((own.length *= 2));
    list.children[next].querySelector("button")?.focus();
  }
  lasts.set(className, own);
  resize(own.length);
  return [list, more, rest];
}

export function startLists() {
  addEventListener("beforeprint", () =>
    lasts.forEach(({ length, resize }) => resize(Math.max(length, MOST_PRINTED))),
  );
  addEventListener("afterprint", () => lasts.forEach(({ length, resize }) => resize(length)));
}
