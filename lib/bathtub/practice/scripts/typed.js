// Reads numbers as people type them, step for step as problems/typed.py does.

/** @param {string} text */
function plain(text) {
  return text
    .replace(/[⁺⁻⁰¹²³⁴-⁹]+/g, "^$&")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[−–—‐‑]/g, "-")
    .replace(/[·∙⋅•×]/g, "*")
    .replace(/⁄/g, "/")
    .replace(/\*\*/g, "^")
    .trim();
}

/** @param {string} text @param {string[]} units */
function withoutUnit(text, units) {
  const bare = text.trim().replace(/\.$/, "");
  const unit = units.find((spelling) => bare.endsWith(spelling));
  return (unit ? bare.slice(0, -unit.length) : text).trim();
}

/** @param {string} digits @param {string} exponent @returns {number} NaN if it is no number. */
function decimal(digits, exponent) {
  if (/^[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})$/.test(digits)) digits = digits.replace(/,/g, "");
  else if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(digits)) digits = digits.replace(/\./g, "");
  if (!/^(\d+[.,]?\d*|[.,]\d+)$/.test(digits)) return NaN;
  return Number(`${digits.replace(",", ".")}e${exponent}`);
}

/** @param {string} text @returns {number} */
function unsigned(text) {
  if (["inf", "infinity", "∞"].includes(text)) return Infinity;
  const found =
    /^([\d.,]+)(?:[eе]|[*xх]10(?=-))([-+]?\d+)$/.exec(text) ??
    /^(?:([\d.,]+)[*xх])?10\^\(?([-+]?\d+)\)?$/.exec(text) ??
    /^([\d.,]+)$/.exec(text);
  if (found) return decimal(found[1] ?? "1", found[2] ?? "0");
  if (text.split("/").length !== 2) return NaN;
  const [above, below] = text.split("/").map(unsigned);
  return below && below < Infinity ? above / below : NaN;
}

/** @param {string} text @param {string[]} units @param {number} size */
function typedNumber(text, units, size) {
  text = withoutUnit(text, units);
  if (/(^|[^\d.,])\d+\s+(?!\d{3}(?!\d))\d|[.,]\d{1,2}\s+\d|,\s/.test(text)) return NaN;
  text = text.replace(/\s/g, "");
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const [small, large] = [".", ""].map((point) => Number(text.replace(",", point)));
    return size * size > small * large ? large : small;
  }
  const [, sign, body, percent] = /^(1-|[-+]?)(.*?)(%?)$/.exec(text) ?? [];
  const value = unsigned(body) / (percent ? 100 : 1);
  return sign === "1-" ? 1 - value : sign === "-" ? -value : value;
}

/**
 * As many numbers as there are sizes, or null. A size tells 6 from 6000 in "6,000".
 * @param {string} text @param {number[]} sizes @param {string[]} units The spellings of the unit.
 * @returns {number[] | null}
 */
function typedNumbers(text, sizes, units) {
  if (text.length > 500) return null;
  text = plain(text);
  if (/^(\[.*\]|\(.*\)|\{.*\})$/s.test(text)) text = text.slice(1, -1);
  const separators = [/;|\n/, /,\s/, /\s/, /,/];
  const splits = sizes.length > 1 ? separators.map((s) => withoutUnit(text, units).split(s)) : [[text]];
  for (const split of splits) {
    const items = split.filter((item) => item.trim());
    if (items.length !== sizes.length) continue;
    const numbers = items.map((item, place) => typedNumber(item, units, sizes[place]));
    if (!numbers.some(Number.isNaN)) return numbers;
  }
  return null;
}
