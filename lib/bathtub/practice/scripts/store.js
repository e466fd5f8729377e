// What the browser keeps between visits. docs/formats.md describes the keys.

/** @typedef {{solved?: boolean, missed?: boolean, at?: number}} Result */

const PREFIX = "bathtub-practice-1:";
let storageWorks = true;

/** @param {string} key @returns {any} An empty object, if nothing usable is stored. */
function load(key) {
  try {
    const stored = JSON.parse(localStorage.getItem(PREFIX + key) ?? "{}");
    return stored && typeof stored === "object" ? stored : {};
  } catch {
    return {};
  }
}

/** @param {string} key @param {object} value */
function save(key, value) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    storageWorks = false;
  }
}

/** @param {string} id @returns {Result} */
function resultOf(id) {
  return load(`result:${id}`);
}

/** A problem stays solved for good, but the last try decides whether it is due for review.
 * @param {string} id @param {boolean} solved
 */
function recordResult(id, solved) {
  save(`result:${id}`, { solved: solved || resultOf(id).solved, missed: !solved, at: Date.now() });
  document.dispatchEvent(new Event("bathtub-result"));
}
