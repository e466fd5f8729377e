// The review page: problems from several chapters, with nothing to say which is from which.

/** @typedef {{deal: number, chapters: string[], exam: boolean, items: (Work & {id: string})[],
 * marks?: {score: number, points: number}}} Review */

/** A number that depends only on the text, so that each deal has an order of its own.
 * @param {string} text
 */
function scramble(text) {
  let hash = 2166136261;
  for (const letter of text) hash = Math.imul(hash ^ (hash >>> 15) ^ letter.charCodeAt(0), 16777619);
  return hash >>> 0;
}

/** Missed problems come first, then untried ones, then those solved longest ago.
 * @param {string[]} labels @param {number} count @param {number} deal
 */
function dealItems(labels, count, deal) {
  const ids = COURSE.chapters.flatMap((c) => (labels.includes(c.label) ? Object.keys(c.numbers) : []));
  const ranked = ids.map((id) => {
    const { missed, at = 0 } = resultOf(id);
    return { id, due: missed ? -1 : at, lot: scramble(`${deal} ${id} ${deal}`) };
  });
  return ranked.sort((a, b) => a.due - b.due || a.lot - b.lot).slice(0, count);
}

/** @param {HTMLElement} page @param {Review} review */
async function showReview(page, review) {
  const items = review.items.filter(({ id }) => chapterOf(id));
  const data = await Promise.all(items.map(({ id }) => dataOf(chapterOf(id))));
  const [dealt, finish, result] = [".bt-dealt", "[data-action=finish]", ".bt-result"].map((s) => one(page, s));
  dealt.replaceChildren();
  const problems = items.map((item, place) => {
    const section = dealt.appendChild(one(page, "template").content.firstElementChild.cloneNode(true));
    const [form, source] = [one(section, "form"), one(section, ".bt-source")];
    const { name, numbers } = chapterOf(item.id);
    one(section, "h2").textContent = filled(COURSE.words.heading, { number: place + 1 });
    one(source, "a").textContent = filled(COURSE.words.source, { number: numbers[item.id] });
    one(source, "a").href = new URL(`exercises/${name}.html#exercise-${item.id}`, BOOK);
    const others = data[place].problems[item.id].length - 1;
    item.set ??= others && 1 + (scramble(`${item.id} ${review.deal} set`) % others);
    const problem = new ProblemForm(form, item.id, data[place], item, () => save("review", review));
    form.addEventListener("bathtub-checked", () => {
      if (!one(form, ".bt-part:not([data-status=right])") || review.marks) source.hidden = false;
    });
    source.hidden = !review.marks;
    return problem;
  });
  const showStage = () => {
    const running = review.exam && !review.marks;
    dealt.classList.toggle("bt-exam", running);
    finish.hidden = !running;
    result.textContent = review.marks ? filled(COURSE.words.examTotal, review.marks) : "";
    save("review", review);
  };
  finish.onclick = () => {
    review.marks = { score: 0, points: 0 };
    for (const problem of problems) {
      const { score, points } = problem.mark();
      review.marks = { score: review.marks.score + score, points: review.marks.points + points };
      problem.check(true);
    }
    showStage();
    result.focus();
  };
  one(page, ".bt-dealer details").open = false;
  showStage();
}

/** @param {HTMLElement} page */
function startReview(page) {
  const dealer = one(page, ".bt-dealer");
  const [boxes, status] = [all(dealer, "[name=chapter]"), one(dealer, ".bt-status")];
  const failed = () => (status.textContent = COURSE.words.noData);
  const earlier = load("review");
  for (const box of boxes) box.checked = earlier.chapters?.includes(box.value);
  dealer.exam.checked = earlier.exam;
  one(dealer, "[data-action=all]").onclick = () => boxes.forEach((box) => (box.checked = true));
  dealer.addEventListener("submit", (/** @type {Event} */ event) => {
    event.preventDefault();
    const chapters = boxes.filter((box) => box.checked).map((box) => box.value);
    status.textContent = chapters.length ? "" : COURSE.words.noChapters;
    if (!chapters.length) return;
    const deal = (load("review").deal ?? 0) + 1;
    const items = dealItems(chapters, Number(dealer.count.value), deal).map(({ id }) => ({ id }));
    showReview(page, { deal, chapters, exam: dealer.exam.checked, items }).then(
      () => one(page, ".bt-dealt h2").focus(),
      failed,
    );
  });
  if (Array.isArray(earlier.items)) showReview(page, earlier).catch(failed);
}
