// Starts whatever the open page holds: problems, the review, and links that show progress.

/** @param {HTMLFormElement} form */
async function startProblem(form) {
  const id = form.dataset.problem ?? "";
  // Until the data come, Enter must not reload the page.
  form.addEventListener("submit", (event) => event.preventDefault());
  try {
    const [data, work] = [await dataOf(chapterOf(id)), load(`work:${id}`)];
    for (const part of work.set ? [] : all(form, ".bt-part")) {
      if (isBlank(answerIn(part))) continue;
      const attempt = ((work.attempts ??= {})[0] ??= { answers: {} });
      attempt.answers[part.dataset.name] = answerIn(part);
    }
    new ProblemForm(form, id, data, work, () => save(`work:${id}`, work));
  } catch {
    form.append(COURSE.words.noData);
  }
}

function showProgress() {
  all(document, ".bt-progress").forEach((badge) => badge.remove());
  for (const { name, numbers } of COURSE.chapters) {
    const ids = Object.keys(numbers);
    const [solved, count] = [ids.filter((id) => resultOf(id).solved).length, ids.length];
    /** @param {string} selector @param {string} folder */
    const links = (selector, folder) =>
      all(document, selector).filter((link) => link.pathname.endsWith(`/${folder}/${name}.html`));
    if (!solved) continue;
    for (const link of [...links(".bd-docs-nav a", "book"), ...links("article li > p > a", "exercises")]) {
      const badge = link.appendChild(document.createElement("span"));
      badge.className = solved === count ? "bt-progress bt-done" : "bt-progress";
      badge.textContent = `${solved}/${count}`;
      badge.title = badge.ariaLabel = filled(COURSE.words.progress, { solved, count });
      badge.role = "img";
    }
  }
}

document.addEventListener("bathtub-result", showProgress);
// This comes after the Back button too, when the page is not loaded again.
window.addEventListener("pageshow", showProgress);
document.addEventListener("DOMContentLoaded", () => {
  all(document, "form[data-problem]").forEach(startProblem);
  all(document, ".bt-review").forEach(startReview);
});
