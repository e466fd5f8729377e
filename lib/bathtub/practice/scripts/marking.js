// Applies the rules that practice/rules.py exports. It knows nothing of the subject.

/** @typedef {[string, number, number | number[], number | number[]]} Rule Role, message, centre, radius. */
/** @typedef {{status: string, message: string}} Verdict */

/** @param {Rule} rule @param {number[]} point */
function holds([role, , centres, radii], point) {
  if (role === "fractional") return point.some((value) => value !== Math.round(value));
  const inside = point.every((value, place) => {
    const [centre, radius] = [centres, radii].map((x) => (Array.isArray(x) ? x[place] : x));
    return value === centre || (Number.isFinite(centre) && Math.abs(value - centre) <= radius);
  });
  return inside !== (role === "outside");
}

/**
 * @param {HTMLElement} part @param {Answer} answer @param {Rule[]} rules @param {string[]} texts
 * @returns {Verdict}
 */
function judge(part, answer, rules, texts) {
  if (isBlank(answer)) return { status: "blank", message: COURSE.words.blank };
  const point = pointOf(part, answer, [rules[0][2]].flat());
  if (!point) return { status: "unreadable", message: part.dataset.unreadable ?? "" };
  const [[role, first], ...later] = rules.filter((rule) => holds(rule, point));
  const other = role === "slip" && later.find((rule) => rule[0] === "slip" && rule[1] !== first);
  return {
    status: role === "right" ? "right" : "wrong",
    message: other ? `${texts[first]} ${COURSE.words.anotherSlip} ${texts[other[1]]}` : texts[first],
  };
}
