// What the checks may ask of the page. Importing a module of the page gives the one that is running.

const { state, chosenLabel, chosenVertex } = await import("report/state");
const data = await import("report/data");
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

/** @type {() => boolean} Whether nothing covers the top or the bottom of what has the focus. */
const isFocusInSight = () => {
  const { left, top, width, bottom } = document.activeElement.getBoundingClientRect();
  return [top + 2, bottom - 2].every((y) => document.activeElement.contains(document.elementFromPoint(left + width / 2, y)));
};

/** @type {() => number[]} The layout's coordinates at the middle of the network, as it is drawn. */
const middleOfView = () => {
  const { scene } = network;
  const scale = scene.unit / data.vertices.spacing;
  return [
    data.vertices.x[0] + (scene.width / 2 - scene.x[0]) / scale,
    data.vertices.y[0] + (scene.height / 2 - scene.y[0]) / scale,
  ];
};

/** The SVG that the page would save, taken apart by what is in the file alone. */
const figure = async () => {
  const svg = new DOMParser().parseFromString((await import("report/figure")).asSvg(), "image/svg+xml");
  const clipped = svg.querySelector("[clip-path]");
  const frame = ["width", "height"].map((side) => Number(svg.querySelector("clipPath rect").getAttribute(side)));
  const paintOf = (shape) => [shape.tagName, ...["fill", "stroke"].map((key) => shape.parentNode.getAttribute(key))].join();
  const isInFrame = (shape) => {
    const points = (shape.getAttribute("d") ?? `M${shape.getAttribute("cx")} ${shape.getAttribute("cy")}`).split(/[MLZ]/);
    return points.some((point) => point && point.split(" ").every((at, axis) => at >= 0 && at <= frame[axis]));
  };
  const drawn = new Set([...clipped.querySelectorAll("circle, path")].filter(isInFrame).map(paintOf));
  const below = [...svg.querySelectorAll("circle, path, text")].filter((one) => !clipped.contains(one));
  // The signs of the keys come before all their texts, and each stands just left of its own.
  const [legend, signs] = [true, false].map((isText) => below.filter((one) => (one.tagName === "text") === isText));
  const isSignOf = (text) => (sign) => {
    const [x, y] = sign.getAttribute("d")?.match(/[\d.]+/g) ?? ["cx", "cy"].map((key) => sign.getAttribute(key));
    const [left, down] = [text.getAttribute("x") - x, text.getAttribute("y") - y];
    return text.getAttribute("font-size") === "12" && left > 0 && left < 20 && Math.abs(down) < 9;
  };
  const keys = legend
    .map((text) => ({ text: text.textContent, paints: signs.filter(isSignOf(text)).map(paintOf) }))
    .filter(({ paints }) => paints.length > 0)
    .map(({ text, paints }) => ({ text, paint: paints[0], isInPicture: paints.every((paint) => drawn.has(paint)) }));
  const special = ["path,#d7191c,", "path,none,#d7191c", "path,none,#1d2530", "circle,none,#1d2530", "circle,none,white"];
  const textsOf = (found) => [...found].map((one) => one.textContent);
  return {
    frame,
    keys,
    unexplained: special.filter((paint) => drawn.has(paint) && !signs.some((sign) => paintOf(sign) === paint)),
    caption: svg.querySelector("title").textContent,
    legend: textsOf(legend),
    picture: textsOf(clipped.querySelectorAll("text")),
  };
};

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

/** @type {(vertex: number, level: number) => number[]} */
const spotInIcicle = (vertex, level) =>
  spotIn("#icicle", (hierarchy.dendrogram.start[vertex] + 0.5) / data.vertexCount, 1 - (level + 0.5) / data.levelCount);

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
