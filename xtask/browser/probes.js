// What the checks may ask of the page. Importing a module of the page gives the one that is running.

const { state } = await import("report/state");
const network = await import("report/network");
const address = await import("report/address");
const treeView = await import("report/tree");
const cutTree = await import("report/cut-tree");
const hierarchy = await import("report/hierarchy");

/** @type {(selector: string) => HTMLElement} */
const find = (selector) => document.querySelector(selector);

/** @type {(selector: string) => string[]} The text of each element that can be seen. */
const texts = (selector) =>
  [...document.querySelectorAll(selector)]
    .filter((found) => found.checkVisibility())
    .map((found) => found.textContent);

/** @type {(selector: string) => number[]} */
const numbers = (selector) =>
  texts(selector)[0]
    .match(/\d[\d,]*/g)
    .map((digits) => Number(digits.replaceAll(",", "")));

/** @type {() => Promise<void>} */
const settle = async () => {
  do for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  while (find("#network canvas").style.transform);
};

/** @type {(isSo: () => boolean) => Promise<void>} */
const until = async (isSo) => {
  while (!isSo()) await new Promise(requestAnimationFrame);
};

/** @type {(selector: string, value: string) => void} */
const enter = (selector, value) => void Object.assign(find(selector), { value }).dispatchEvent(new Event("input"));

/** @type {(label: number) => number[]} */
const spotOfTag = (label) => {
  const [left, top, right, bottom] = network.picture.tags.find((tag) => tag.label === label).box;
  return spotAt("#network", (left + right) / 2, (top + bottom) / 2);
};

/** @type {(selector: string) => boolean} */
const isOnScreen = (selector) => {
  const { top, bottom, height } = find(selector).getBoundingClientRect();
  return height > 0 && top >= 0 && bottom <= innerHeight;
};

/** @type {(svg: string, selector: string) => string[]} The text of some elements of an SVG file. */
const inSvg = (svg, selector) =>
  [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll(selector)].map(
    (found) => found.textContent,
  );

/** @type {(selector: string, across: number, down: number) => number[]} */
const spotIn = (selector, across, down) => {
  const { left, top, width, height } = find(selector).getBoundingClientRect();
  return [left + across * width, top + down * height];
};

/** @type {(selector: string, x: number, y: number) => number[]} */
const spotAt = (selector, x, y) => spotIn(selector, 0, 0).map((corner, axis) => corner + [x, y][axis]);

/** @type {(vertex: number) => number[]} */
const spotOf = (vertex) => spotAt("#network", network.scene.x[vertex], network.scene.y[vertex]);

/** @type {(vertex: number) => number[]} */
const spotInTree = (vertex) => {
  const { x, y } = treeView.marks.find((mark) => mark.vertex === vertex);
  return spotAt("#tree", x, y);
};

/** @type {(selector: string) => ImageData} A copy of a view's pixels, since reading the view's own would slow it. */
const pixels = (selector) => {
  const canvas = find(`${selector} canvas`);
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  context.drawImage(canvas, 0, 0);
  return context.getImageData(0, 0, canvas.width, canvas.height);
};

/** @type {() => number[][]} Red, green and blue at each vertex. */
const dotColors = () => {
  const { data, width } = pixels("#network");
  const starts = Array.from(
    network.scene.x,
    (x, vertex) => 4 * (Math.floor(network.scene.y[vertex]) * width + Math.floor(x)),
  );
  return starts.map((start) => [...data.subarray(start, start + 3)]);
};

/** @type {(selector: string) => number} A hash of a view's pixels, which is 0 if it is blank. */
const picture = (selector) =>
  pixels(selector).data.reduce((hash, byte) => (Math.imul(hash, 31) + byte) >>> 0, 0);

/** @type {(clustering: typeof state.clustering) => [number, string][]} */
const assignment = ({ labels, sources, cuts }) =>
  Array.from(labels, (label) => [sources[label], cuts[label]]);
