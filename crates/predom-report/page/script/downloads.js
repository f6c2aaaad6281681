// Takes tables out of the page: to a CSV file, or to the clipboard.

import { scales } from "report/data";
import { button, element } from "report/dom";
import { givenShown, state } from "report/state";

/** @typedef {(string | number | boolean | null | undefined)[][]} Table Its first row is the header. */

/**
 * A cell as text. As in the exports, an apostrophe keeps a spreadsheet from running a name as a formula.
 * @param {Table[number][number]} value
 * @param {string} delimiter
 */
function cell(value, delimiter) {
  const text = String(value ?? "");
  const bare = text.replace(/^['\s]+/, "");
  const guarded = /^[=+\-@＝＋－＠]/.test(bare) && !/^-\d+$/.test(bare) ? `'${text}` : text;
  const needsQuotes = guarded.includes(delimiter) || /["\t\r\n;]|^[\s#%]|\s$/.test(guarded);
  return needsQuotes ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/**
 * @param {Table} table
 * @param {string} delimiter
 */
function asText(table, delimiter) {
  return table.map((row) => `${row.map((value) => cell(value, delimiter)).join(delimiter)}\n`).join("");
}

/**
 * Saves a file. On the scales its name starts with the level, since each has its own.
 * @param {string} name
 * @param {Blob} content
 */
export function save(name, content) {
  const href = URL.createObjectURL(content);
  const level = scales && givenShown() ? `level-${state.scale}-` : "";
  element("a", { href, download: level + name.replace(/[^\p{L}\p{N}.-]+/gu, "_").slice(-100) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A notebook's frame may not use the clipboard's own interface, but may copy.
 * @param {string} text
 */
function copy(text) {
  const fill = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  addEventListener("copy", fill);
  const isDone = document.execCommand("copy");
  removeEventListener("copy", fill);
  return isDone;
}

/**
 * The buttons that copy a table and save it. Of members and a witness, only the names are copied.
 * @param {"clusters" | "doubtful" | "members" | "witness"} what
 * @param {string} file Its name, without the extension.
 * @param {() => Table} table
 */
export function takeOut(what, file, table) {
  const copied = () =>
    what === "clusters" || what === "doubtful"
      ? table()
      : table()
          .slice(1)
          .map((row) => row.slice(0, 1));
  const copying = button(() => {
    copying.textContent = copy(asText(copied(), "\t")) ? "Copied" : "Not copied";
    setTimeout(() => (copying.textContent = "Copy"), 1500);
  }, "Copy");
  const saving = button(
    () => save(`${file}.csv`, new Blob([asText(table(), ",")], { type: "text/csv" })),
    "CSV",
  );
  Object.assign(copying, { id: `copy-${what}`, title: "Copy this list" });
  Object.assign(saving, { id: `save-${what}`, title: "Save this list as a CSV file" });
  return element("span", { className: "tools" }, copying, saving);
}
