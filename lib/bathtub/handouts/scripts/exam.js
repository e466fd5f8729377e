// Keeps a draft of an exam's answers, and saves them as the file that grading/answers_file.py reads.
// It needs typed.js and form.js, and EXAM, which handouts/pages.py writes.

const DRAFT = `bathtub-exam-1:${EXAM.exam}:${EXAM.student}`;
/** @type {HTMLElement[]} */
const parts = all(document, ".bt-part");
const [report, troubles] = [one(document, ".bt-report"), one(document, ".bt-troubles")];

/** @param {HTMLElement} part @returns {DOMStringMap} */
function problemOf(part) {
  return /** @type {HTMLElement} */ (part.closest("section")).dataset;
}

/** Each part is stored by itself, so that two tabs cannot undo each other's work.
 * @param {HTMLElement} part
 */
function placeOf(part) {
  return `${DRAFT}:${problemOf(part).problem}:${part.dataset.name}`;
}

/** @param {HTMLElement} part */
function isUnreadable(part) {
  return !isBlank(answerIn(part)) && !pointOf(part, answerIn(part));
}

/** @param {HTMLElement} part */
function inspect(part) {
  if (isUnreadable(part)) tell(part, "unreadable", part.dataset.unreadable ?? "");
  else tell(part, "", "");
}

/** @param {() => void} action */
function withStorage(action) {
  try {
    action();
  } catch {
    one(document, ".bt-no-draft").hidden = false;
  }
}

function restore() {
  for (const part of parts) {
    withStorage(() => {
      const stored = localStorage.getItem(placeOf(part));
      if (stored !== null) fillIn(part, JSON.parse(stored));
    });
    inspect(part);
  }
}

/** Adler-32, which shows that a file was changed by hand. It is no signature.
 * @param {string} text
 */
function checksum(text) {
  let [low, high] = [1, 0];
  for (const byte of new TextEncoder().encode(text)) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

function answersFile() {
  const problems = all(document, "section[data-problem]").map((section) => {
    const given = all(section, ".bt-part").filter((part) => !isBlank(answerIn(part)));
    const answers = Object.fromEntries(given.map((part) => [part.dataset.name, answerIn(part)]));
    return { problem: section.dataset.problem, answers };
  });
  const { bathtub, format, exam, student } = EXAM;
  const content = { bathtub, format, exam, student, saved: new Date().toISOString(), problems };
  return JSON.stringify({ ...content, checksum: checksum(JSON.stringify(content)) }, null, 1);
}

/** @param {string} sentence @param {HTMLElement[]} listed */
function sayWhich(sentence, listed) {
  const labels = listed.map((part) => {
    const place = all(/** @type {Element} */ (part.closest("section")), ".bt-part").indexOf(part);
    return problemOf(part).number + String.fromCharCode("a".charCodeAt(0) + place);
  });
  return listed.length ? filled(sentence, { parts: labels.join(", ") }) : "";
}

function saveFile() {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([answersFile()], { type: "application/json" }));
  link.download = EXAM.file;
  link.click();
  parts.forEach(inspect);
  report.textContent = filled(EXAM.words.saved, { file: EXAM.file });
  troubles.textContent = [
    sayWhich(EXAM.words.unreadable, parts.filter(isUnreadable)),
    sayWhich(EXAM.words.blank, parts.filter((part) => isBlank(answerIn(part)))),
  ].join(" ");
  troubles.scrollIntoView({ block: "nearest" });
}

for (const part of parts) {
  part.addEventListener("input", () => {
    withStorage(() => localStorage.setItem(placeOf(part), JSON.stringify(answerIn(part))));
    // Half of a number is often unreadable, so the complaint waits until the box is left.
    if (!isUnreadable(part)) inspect(part);
    if (report.textContent) [report.textContent, troubles.textContent] = [EXAM.words.changed, ""];
  });
  part.addEventListener("focusout", (event) => {
    if (!part.contains(/** @type {Node | null} */ (event.relatedTarget))) inspect(part);
  });
  part.addEventListener("keydown", (event) => event.key === "Enter" && inspect(part));
}
window.addEventListener("storage", restore);
// Leaving a box may add a line above the button, which would move it from under the pointer.
one(document, ".bt-save").addEventListener("mousedown", (/** @type {Event} */ e) => e.preventDefault());
one(document, ".bt-save").addEventListener("click", saveFile);
one(document, ".bt-print").addEventListener("click", () => window.print());
one(document, ".bt-no-script").hidden = true;
one(document, ".bt-hand-in").hidden = false;
withStorage(() => localStorage.setItem(DRAFT, ""));
restore();
