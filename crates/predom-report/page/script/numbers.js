// Long exact numbers as short decimals. This is for the eye only: the exact text stays at hand.

import { element } from "report/dom";

/** A number of up to so many characters is shown as it is. */
const SHORT = 7;
const [FEWEST_DIGITS, MOST_DIGITS] = [4, 12];

/**
 * A decimal as a float from 1 to 10 and a power of ten, since it may be beyond the range of floats.
 * @param {string} text
 */
function scientific(text) {
  const [mantissa, power = "0"] = text.split("e");
  const [whole, part = ""] = mantissa.split(".");
  const digits = (whole + part).replace(/^0+/, "");
  return [Number(`${digits[0]}.${digits.slice(1, 18)}`), Number(power) - part.length + digits.length - 1];
}

/**
 * @param {string} exact A decimal, or a fraction of two.
 * @param {number} digits
 */
function rounded(exact, digits) {
  if (exact.length <= SHORT || /^\d{1,12}$/.test(exact)) return exact;
  const [[above, up], [below, down] = [1, 0]] = exact.split("/").map(scientific);
  const [mantissa, carry] = (above / below).toExponential(digits - 1).split("e");
  const power = up - down + Number(carry);
  if (power < -4 || power > 6) return `${mantissa}e${power}`;
  return (Number(mantissa) * 10 ** power).toFixed(Math.max(digits - 1 - power, 0));
}

/**
 * Numbers with as few digits as tell them apart.
 * @param {string[]} exact
 */
export function shortened(...exact) {
  for (let digits = FEWEST_DIGITS; ; digits++) {
    const short = exact.map((text) => rounded(text, digits));
    const values = short.map((text) => Number(text) || text);
    if (digits === MOST_DIGITS || new Set(values).size === new Set(exact).size) return short;
  }
}

/**
 * A number as plain text, with a sign if it is rounded.
 * @param {string} exact
 */
export function about(exact) {
  const [short] = shortened(exact);
  return short === exact ? exact : `≈ ${short}`;
}

/**
 * Text with rounded numbers, which gives way to the exact text at a click.
 * @param {string} exact
 */
export function revealing(exact, short = about(exact)) {
  if (short === exact) return exact;
  const toggle = element("button", { className: "rounded", title: exact, ariaPressed: "false" }, short);
  toggle.onclick = () => {
    const isExact = toggle.ariaPressed === "false";
    Object.assign(toggle, { ariaPressed: String(isExact), textContent: isExact ? exact : short });
  };
  return toggle;
}
