// Stands in for a canvas's context, and writes what is drawn as SVG. It has only what the pictures use.

/** @param {number} value */
const short = (value) => Math.round(100 * value) / 100;

/**
 * `text` as the content of an element or the value of an attribute. XML cannot hold some characters at all.
 * @param {string} text
 */
function escaped(text) {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/**
 * The attributes that paint in `color`. Not every editor takes a colour with its own opacity.
 * @param {"fill" | "stroke"} paint
 * @param {string} color
 * @param {number} alpha
 */
function painting(paint, color, alpha) {
  const hasAlpha = /^#.{8}$/.test(color);
  const opacity = short(alpha * (hasAlpha ? parseInt(color.slice(7), 16) / 255 : 1));
  return `${paint}="${hasAlpha ? color.slice(0, 7) : color}"${opacity < 1 ? ` ${paint}-opacity="${opacity}"` : ""}`;
}

export class SvgContext {
  fillStyle = "black";
  strokeStyle = "black";
  globalAlpha = 1;
  lineWidth = 1;
  lineCap = "round";
  font = "";
  textAlign = "left";
  isClipped = false;

  /** @type {string[]} */
  #elements = [];
  /** The attributes of the group that is open. Shapes that look alike share one. */
  #style = "";
  #path = "";
  /** The element that the path is, if it is a whole circle or a box. */
  #shape = "";
  /** @type {object[]} */
  #saved = [];
  #ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

  save() {
    this.#saved.push({ ...this });
  }

  restore() {
    const wasClipped = this.isClipped;
    Object.assign(this, this.#saved.pop());
    if (wasClipped && !this.isClipped) this.#regroup("</g>");
  }

  /** A document can be clipped once, between a `save` and its `restore`. */
  clip() {
    this.isClipped = true;
    this.#regroup(`<clipPath id="frame">${this.#outline()}</clipPath><g clip-path="url(#frame)">`);
  }

  /**
   * Puts `markup` between the group that is open and a new one.
   * @param {string} markup
   */
  #regroup(markup) {
    this.#elements.push(`</g>${markup}<g>`);
    this.#style = "";
  }

  beginPath() {
    this.#path = this.#shape = "";
  }

  /** @type {(x: number, y: number) => void} */
  moveTo = (x, y) => void (this.#path += `M${short(x)} ${short(y)}`);

  /** @type {(x: number, y: number) => void} */
  lineTo = (x, y) => void (this.#path += `L${short(x)} ${short(y)}`);

  closePath() {
    this.#path += "Z";
  }

  /** @type {(x: number, y: number, radius: number) => void} */
  arc = (x, y, radius) =>
    void (this.#shape = `<circle cx="${short(x)}" cy="${short(y)}" r="${short(radius)}"/>`);

  /** @type {(x: number, y: number, width: number, height: number, radius: number) => void} */
  roundRect = (x, y, width, height, radius) => {
    this.#shape = `<rect x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}" rx="${radius}"/>`;
  };

  /** @type {(x: number, y: number, width: number, height: number) => void} */
  fillRect = (x, y, width, height) => {
    this.roundRect(x, y, width, height, 0);
    this.fill();
  };

  fill() {
    this.#add(this.#filling(), this.#outline());
  }

  stroke() {
    this.#add(this.#stroking(), this.#outline());
  }

  /** @param {string} text */
  measureText(text) {
    return Object.assign(this.#ruler, { font: this.font }).measureText(text);
  }

  /** @type {(text: string, x: number, y: number) => void} */
  fillText = (text, x, y) => this.#add(this.#filling(), this.#text(text, x, y));

  /** @type {(text: string, x: number, y: number) => void} */
  strokeText = (text, x, y) => this.#add(this.#stroking(), this.#text(text, x, y));

  /**
   * The document.
   * @param {number} width
   * @param {number} height
   * @param {string} title
   */
  finish(width, height, title) {
    const frame = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    const family = escaped(getComputedStyle(document.body).fontFamily);
    const root = `<svg xmlns="http://www.w3.org/2000/svg" ${frame} font-family="${family}" stroke-linejoin="round">`;
    return [root, `<title>${escaped(title)}</title>`, "<g>", ...this.#elements, "</g>", "</svg>", ""].join(
      "\n",
    );
  }

  #outline() {
    return this.#shape || (this.#path && `<path d="${this.#path}"/>`);
  }

  #filling() {
    return painting("fill", this.fillStyle, this.globalAlpha);
  }

  #stroking() {
    const line = `stroke-width="${short(this.lineWidth)}" stroke-linecap="${this.lineCap}"`;
    return `fill="none" ${painting("stroke", this.strokeStyle, this.globalAlpha)} ${line}`;
  }

  /**
   * Text whose middle is at the height `y`.
   * @param {string} text
   * @param {number} x
   * @param {number} y
   */
  #text(text, x, y) {
    const [weight, size] = this.font.split(" ", 2).map(parseFloat);
    const style = `font-size="${size}" font-weight="${weight}" text-anchor="${this.textAlign === "center" ? "middle" : "start"}"`;
    return `<text x="${short(x)}" y="${short(y + 0.3 * size)}" ${style}>${escaped(text)}</text>`;
  }

  /**
   * @param {string} style
   * @param {string} element
   */
  #add(style, element) {
    if (!element) return;
    if (style !== this.#style) this.#elements.push(`</g><g ${style}>`);
    this.#style = style;
    this.#elements.push(element);
  }
}
