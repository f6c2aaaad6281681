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
 * The quotient of two decimals, which need not be floats themselves.
 * @param {string} above
 * @param {string} below
 */
export function quotient(above, below = "1") {
  if (above === "0") return 0;
  const [[one, up], [other, down]] = [above, below].map(scientific);
  return (one / other) * 10 ** (up - down);
}

/** @param {string} exact A decimal, or a fraction of two. */
export function valueOf(exact) {
  const [above, below] = exact.split("/");
  return quotient(above, below);
}

/**
 * A grade as a decimal, rounded down as the command does it, so that 0.500 is never short of a half.
 * @param {string} exact A whole number, or a fraction of two.
 */
export function roundedDown(exact, places = 3) {
  const [above, below = 1n] = exact.split("/").map(BigInt);
  const digits = String((above * 10n ** BigInt(places)) / below).padStart(places + 1, "0");
  return `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

/**
 * What comes out as zero has no sign.
 * @param {number} modularity
 */
export function fourPlaces(modularity) {
  return modularity.toFixed(4).replace("-0.0000", "0.0000").replace("-", "−");
}

/**
 * A share as a percentage that is 0% or 100% only if it is so exactly.
 * @param {number} part
 * @param {number} whole
 */
export function percent(part, whole) {
  const share = (100 * part) / Math.max(whole, 1);
  if (share > 0 && share < 1) return "< 1%";
  return share > 99 && share < 100 ? "> 99%" : `${Math.round(share)}%`;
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

/**
 * Two numbers that are compared, each as `revealing` has it, with as many digits as show which is larger.
 * @param {string} one
 * @param {string} other
 */
export function revealingBoth(one, other) {
  const short = shortened(one, other);
  const isBlurred = one !== other && Number(short[0]) === Number(short[1]);
  return [one, other].map((exact, at) =>
    isBlurred || short[at] === exact ? exact : revealing(exact, `≈ ${short[at]}`),
  );
}
