// One problem on a page: its sets of numbers, its buttons and its verdicts.

/** @typedef {{answers: Record<string, Answer>, checked?: boolean, shown?: boolean}} Attempt */
/** @typedef {{set?: number, attempts?: Record<number, Attempt>}} Work */
/** @typedef {{label: string, name: string, version: string, numbers: Record<string, string>}} Chapter */

const BOOK = new URL("..", /** @type {HTMLScriptElement} */ (document.currentScript).src);
/** @type {Record<string, any>} Each chapter's script puts its data here. */
const chapterData = (window.bathtubChapters = {});
/** @type {Record<string, Promise<any>>} */
const loading = {};
let typesetting = Promise.resolve();

/** @param {string} id @returns {Chapter} */
function chapterOf(id) {
  return /** @type {Chapter} */ (COURSE.chapters.find((chapter) => id in chapter.numbers));
}

/** @param {Chapter} chapter */
function dataOf({ label, name, version }) {
  return (loading[label] ??= new Promise((resolve, reject) => {
    const script = document.head.appendChild(document.createElement("script"));
    script.onload = () => resolve(chapterData[label]);
    script.onerror = reject;
    script.src = new URL(`practice/${name}.js?v=${version}`, BOOK).href;
  }));
}

/** MathJax may be busy, or not loaded yet, and takes one request at a time.
 * @param {HTMLElement} element
 */
function typeset(element) {
  const ready = () => window.MathJax?.startup?.promise;
  const draw = () => window.MathJax?.typesetPromise?.([element]);
  typesetting = typesetting.then(ready).then(draw).catch(console.error);
}

class ProblemForm {
  /**
   * @param {HTMLFormElement} form @param {string} id @param {any} data The chapter's.
   * @param {Work} work @param {() => void} store Saves `work`.
   */
  constructor(form, id, data, work, store) {
    this.form = form;
    this.id = id;
    this.sets = data.problems[id];
    this.texts = data.texts;
    this.work = work;
    this.store = store;
    form.addEventListener("input", (event) => this.edited(/** @type {Element} */ (event.target)));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (form.closest(".bt-exam")) return;
      this.check();
      // On a phone the box is often the last thing in view, and its verdict lies below it.
      const part = document.activeElement?.closest(".bt-part");
      part?.querySelector(".bt-message")?.scrollIntoView({ block: "nearest" });
    });
    form.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.target instanceof HTMLSelectElement)) return;
      event.preventDefault();
      form.requestSubmit();
    });
    this.button("next").onclick = () => this.turnTo((this.set % (this.sets.length - 1)) + 1);
    this.button("standard").onclick = () => this.turnTo(0);
    this.button("show")?.addEventListener("click", () => this.giveUp());
    one(form, ".bt-controls").hidden = false;
    this.draw();
  }

  get set() {
    return this.sets[this.work.set ?? 0] ? (this.work.set ?? 0) : 0;
  }

  /** @returns {Attempt} */
  get attempt() {
    return ((this.work.attempts ??= {})[this.set] ??= { answers: {} });
  }

  /** @returns {[HTMLElement, any][]} Each part's element, with its points, rules and key. */
  get parts() {
    const known = this.sets[this.set].parts;
    return all(this.form, ".bt-part").map((part) => [part, known[part.dataset.name]]);
  }

  /** @param {string} action */
  button(action) {
    return one(this.form, `[data-action=${action}]`);
  }

  draw() {
    const lines = this.sets[this.set].lines.map((/** @type {number} */ line) => this.texts[line]);
    one(this.form, ".bt-task").outerHTML = lines.join("\n");
    for (const [part] of this.parts) fillIn(part, this.attempt.answers?.[part.dataset.name ?? ""] ?? "");
    this.button("next").hidden = this.sets.length === 1;
    this.button("standard").hidden = this.set === 0;
    this.showKey();
    if (this.attempt.checked) this.mark();
    else this.report();
    typeset(this.form);
  }

  /** @param {number} set */
  turnTo(set) {
    this.work.set = set;
    this.store();
    this.draw();
    // The reader has to see the new statement, and a screen reader to say it.
    Object.assign(one(this.form, ".bt-task"), { tabIndex: -1 }).focus();
  }

  /** @param {Element} box */
  edited(box) {
    const part = /** @type {HTMLElement} */ (box.closest(".bt-part"));
    this.attempt.answers = { ...this.attempt.answers, [part.dataset.name ?? ""]: answerIn(part) };
    this.attempt.checked = false;
    this.store();
    tell(part, "", "");
    this.report();
  }

  mark() {
    const marks = { score: 0, points: 0 };
    for (const [part, { points, rules }] of this.parts) {
      const { status, message } = judge(part, answerIn(part), rules, this.texts);
      tell(part, status, message);
      marks.points += points;
      marks.score += status === "right" ? points : 0;
    }
    this.report(filled(COURSE.words.total, marks));
    return marks;
  }

  /** @param {boolean} isFinal In a mock exam a blank counts as a miss. Elsewhere it is not done yet. */
  check(isFinal = false) {
    const { score, points } = this.mark();
    const solved = score === points && !this.attempt.shown;
    if (solved || isFinal || one(this.form, "[data-status=wrong]")) recordResult(this.id, solved);
    this.attempt.checked = true;
    this.store();
    this.form.dispatchEvent(new Event("bathtub-checked"));
    this.mark();
  }

  giveUp() {
    // Comparing a right answer with the key is no failure.
    if (all(this.form, "[data-status=right]").length < this.parts.length) recordResult(this.id, false);
    this.attempt.shown = true;
    this.store();
    this.showKey();
    typeset(this.form);
  }

  showKey() {
    const pointer = one(this.form, ".bt-solution");
    if (!pointer) return;
    pointer.hidden = !this.attempt.shown;
    one(pointer, "a").href = new URL(`solutions/${chapterOf(this.id).name}.html#solution-${this.id}`, BOOK);
    for (const [part, { key }] of this.parts) {
      if (!this.attempt.shown || one(part, ".bt-key")) continue;
      const shown = `<p class="bt-key" role="status">${this.texts[key]}</p>`;
      one(part, ".bt-message").insertAdjacentHTML("afterend", shown);
    }
  }

  /** @param {string} marks */
  report(marks = "") {
    const { words } = COURSE;
    const other = filled(words.otherSet, { number: this.set + 1, count: this.sets.length });
    one(this.form, ".bt-status").textContent = [
      marks,
      this.sets.length > 1 && (this.set ? other : words.standard),
      resultOf(this.id).solved && words.solved,
      !storageWorks && words.noStorage,
    ].filter(Boolean).join(" ");
  }
}
