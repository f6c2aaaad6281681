// Sets a figure's caption, its scale of cohesion and its keys below the picture. No text is cut.

import { INK, SHADES } from "report/colors";
import { caption, hasShades, keysOf } from "report/keys";
import { font, line } from "report/surface";

const [MARGIN, ROW, KEY, GAP, SHADE] = [12, 19, 17, 16, 26];
const [BOLD, PLAIN] = [font(12, 600), font(12)];

/**
 * `text` in lines of at most `width`, which break at a space where they can.
 * @param {CanvasRenderingContext2D} ruler
 * @param {string} text
 * @param {number} width
 */
function wrapped(ruler, text, width) {
  const fits = (/** @type {string} */ line) => ruler.measureText(line.trimEnd()).width <= width;
  const lines = [""];
  for (const piece of text.split(/(?<= )/).flatMap((word) => (fits(word) ? [word] : [...word]))) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines;
}

/**
 * The shades of cohesion with a tick at each tenth, or at every other where they are narrow.
 * @param {CanvasRenderingContext2D} context
 * @param {number} left
 * @param {number} y
 * @param {number} width Of one shade.
 */
function drawScale(context, left, y, width) {
  SHADES.forEach((fillStyle, at) =>
    Object.assign(context, { fillStyle }).fillRect(left + at * width, y - 6, width, 11),
  );
  Object.assign(context, {
    fillStyle: INK,
    strokeStyle: INK,
    lineWidth: 1,
    font: font(10),
    textAlign: "center",
  });
  context.beginPath();
  for (let at = 0; at <= SHADES.length; at++) {
    line(context, left + at * width, y + 5, left + at * width, y + 8);
    if (width === SHADE || at % 2 === 0)
      context.fillText(String(at / SHADES.length), left + at * width, y + 16);
  }
  context.stroke();
}

export class Legend {
  /** @type {{text: string, font: string, x: number, y: number}[]} */
  #texts = [];
  /** @type {((context: CanvasRenderingContext2D) => void)[]} */
  #signs = [];
  /** The middle of the last row. */
  #y;
  #ruler;
  #right;

  /**
   * @param {CanvasRenderingContext2D} ruler
   * @param {import("report/picture").Picture} picture
   * @param {import("report/marks").Marks} marks
   */
  constructor(ruler, picture, marks) {
    this.#ruler = ruler;
    this.#right = picture.scene.width - MARGIN;
    this.#y = picture.scene.height + ROW;
    this.caption = caption();
    this.#write(this.caption, BOLD, MARGIN);
    if (hasShades(marks)) {
      const y = (this.#y += ROW);
      const left = this.#write("cohesion", PLAIN, MARGIN) + MARGIN;
      this.#signs.push((context) =>
        drawScale(context, left, y, Math.min(SHADE, (this.#right - left) / SHADES.length)),
      );
      this.#y += ROW - 3;
    }
    let end = Infinity;
    for (const { text, sign } of keysOf(picture, marks)) {
      const indent = sign ? KEY : 0;
      const isNewRow =
        end + GAP + indent + Object.assign(ruler, { font: PLAIN }).measureText(text).width > this.#right;
      const [x, y] = isNewRow ? [MARGIN, (this.#y += ROW)] : [end + GAP, this.#y];
      if (sign) this.#signs.push((context) => sign(context, x + 6, y));
      end = this.#write(text, PLAIN, x + indent);
    }
    /** The height of the whole figure. */
    this.bottom = this.#y + ROW;
  }

  /**
   * Adds text from `x` on, in as many rows as it needs, and returns where it ends.
   * @param {string} text
   * @param {string} font
   * @param {number} x
   */
  #write(text, font, x) {
    this.#ruler.font = font;
    const lines = wrapped(this.#ruler, text, this.#right - x);
    lines.forEach((text, at) => this.#texts.push({ text, font, x, y: this.#y + at * ROW + 1 }));
    this.#y += (lines.length - 1) * ROW;
    return lines.length > 1 ? Infinity : x + this.#ruler.measureText(text).width;
  }

  /** @param {CanvasRenderingContext2D} context */
  draw(context) {
    for (const sign of this.#signs) sign(context);
    Object.assign(context, { fillStyle: INK, textAlign: "left" });
    for (const { text, font, x, y } of this.#texts) Object.assign(context, { font }).fillText(text, x, y);
  }
}
