// Reads and fills the boxes that templates/problem_form.html lays out.

/** @typedef {string | string[]} Answer The typed text, an option's word, or a list of such words. */

/** @param {ParentNode} parent @param {string} selector @returns {any[]} */
function all(parent, selector) {
  return [...parent.querySelectorAll(selector)];
}

/** @param {ParentNode} parent @param {string} selector @returns {any} */
function one(parent, selector) {
  return parent.querySelector(selector);
}

/** @param {HTMLElement} part @returns {Answer} */
function answerIn(part) {
  const values = all(part, "input[type=text], input:checked, select").map((box) => box.value);
  return ["many", "order"].includes(part.dataset.kind ?? "") ? values : (values[0] ?? "");
}

/** @param {HTMLElement} part @param {Answer} answer */
function fillIn(part, answer) {
  const values = [answer].flat();
  all(part, "input, select").forEach((box, place) => {
    if (["radio", "checkbox"].includes(box.type)) box.checked = values.includes(box.value);
    else box.value = values[place] ?? "";
  });
}

/** @param {Answer} answer */
function isBlank(answer) {
  return ![answer].flat().join("").trim();
}

/**
 * An answer as a row of numbers, as `IntervalPart.point` gives it, or null if it cannot be read.
 * @param {HTMLElement} part @param {Answer} answer
 * @param {number[]} sizes Needed only to tell 6 from 6000 in "6,000".
 * @returns {number[] | null}
 */
function pointOf(part, answer, sizes = Array(Number(part.dataset.count ?? 0)).fill(1)) {
  const { kind, units = "[]" } = part.dataset;
  if (kind === "number") return typedNumbers(String(answer), sizes, JSON.parse(units));
  const chosen = [answer].flat();
  const words = all(part, "input, li:first-child option:not([value=''])").map((box) => box.value);
  if (kind === "many") return words.map((word) => Number(chosen.includes(word)));
  if (kind === "order" && !words.every((word) => chosen.includes(word))) return null;
  return chosen.map((word) => words.indexOf(word));
}

/** @param {HTMLElement} part @param {string} status "" takes the message away. @param {string} message */
function tell(part, status, message) {
  part.dataset.status = status;
  one(part, ".bt-message").textContent = message;
  one(part, "input[type=text]")?.setAttribute("aria-invalid", ["wrong", "unreadable"].includes(status));
}

/** @param {string} sentence @param {Record<string, string | number>} values */
function filled(sentence, values) {
  return sentence.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));
}
