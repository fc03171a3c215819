import * as CM from "nicegui-codemirror";

const SEND_AFTER_MS = 80;
const ANSWER_WITHIN_MS = 5000;

// The server counts code points, and CodeMirror counts UTF-16 units.
const toPoints = (text, units) => [...text.slice(0, units)].length;
const toUnits = (text, points) => [...text].slice(0, points).join("").length;

const setFaults = CM.StateEffect.define();
const faults = CM.StateField.define({
  create: () => CM.Decoration.none,
  update(marks, transaction) {
    const set = transaction.effects.find((effect) => effect.is(setFaults));
    return set ? CM.Decoration.set(set.value, true) : marks.map(transaction.changes);
  },
  provide: (field) => CM.EditorView.decorations.from(field),
});

// The bundle has completion's keys but does not export its commands. Its bindings come first.
const completionCommand = (view, key) => view.state.facet(CM.keymap).flat().find((one) => one.key === key).run;

function paragraphs(texts) {
  const dom = document.createElement("div");
  dom.className = "edit-tip";
  for (const text of texts) dom.appendChild(document.createElement("p")).textContent = text;
  return dom;
}

export default {
  template: "<div></div>",
  props: { text: String, label: String, hint: String, formula: Boolean, focused: Boolean },
  mounted() {
    this.waiting = new Map();
    this.asked = 0;
    this.view = new CM.EditorView({ doc: this.text, extensions: this.extensions(), parent: this.$el });
    this.sent = this.view.state.doc.toString();
    if (this.focused) this.focus();
  },
  beforeUnmount() {
    clearTimeout(this.timer);
    this.view.destroy();
  },
  methods: {
    extensions() {
      const shared = [
        faults,
        CM.EditorView.lineWrapping,
        CM.placeholder(this.hint),
        CM.EditorView.contentAttributes.of({ "aria-label": this.label, spellcheck: String(!this.formula) }),
        CM.EditorView.updateListener.of((update) => update.docChanged && this.sendSoon()),
        CM.EditorView.domEventHandlers({ blur: () => this.send() }),
        CM.tooltips({ parent: document.body }),
        CM.hoverTooltip((view, position) => this.describe(view, position)),
      ];
      if (!this.formula) return [CM.minimalSetup, shared];
      // CodeMirror knows a source of completions by its identity.
      const language = [{ autocomplete: (context) => this.complete(context), closeBrackets: { brackets: [] } }];
      // Tab takes an open completion, as in a spreadsheet. Otherwise it leaves the editor.
      const tab = { key: "Tab", run: (view) => completionCommand(view, "Enter")(view) };
      return [CM.basicSetup, shared, CM.EditorState.languageData.of(() => language), CM.keymap.of([tab])];
    },
    focus() {
      requestAnimationFrame(() => this.view.focus());
    },
    sendSoon() {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.send(), SEND_AFTER_MS);
    },
    send() {
      clearTimeout(this.timer);
      const text = this.view.state.doc.toString();
      if (text !== this.sent) this.$emit("typed", { text: (this.sent = text) });
    },
    ask(question, text, position) {
      const id = ++this.asked;
      this.$emit(question, { id, text, offset: toPoints(text, position) });
      setTimeout(() => this.answer(id, null), ANSWER_WITHIN_MS);
      return new Promise((resolve) => this.waiting.set(id, resolve));
    },
    answer(id, value) {
      this.waiting.get(id)?.(value);
      this.waiting.delete(id);
    },
    async complete(context) {
      if (!context.explicit && !context.matchBefore(/[\p{L}_[,][\p{L}\p{N}_]*/u)) return null;
      // An answer about older text is dropped, and CodeMirror asks again.
      context.addEventListener("abort", () => {}, { onDocChange: true });
      const text = context.state.doc.toString();
      const found = await this.ask("complete", text, context.pos);
      if (!found?.length) return null;
      const options = found.map(({ label, detail, insert }) => ({ label, detail, apply: insert }));
      return { from: toUnits(text, found[0].start), to: toUnits(text, found[0].end), options, filter: false };
    },
    async describe(view, position) {
      const text = view.state.doc.toString();
      const texts = [];
      view.state.field(faults).between(position, position, (_from, _to, mark) => void texts.push(mark.spec.words));
      const found = await this.ask("describe", text, position);
      if (found) texts.push(...found.split("\n").filter(Boolean));
      return texts.length ? { pos: position, above: true, create: () => ({ dom: paragraphs(texts) }) } : null;
    },
    underline(text, found) {
      if (text !== this.view.state.doc.toString()) return;
      const marks = found.map(({ start, end, severity, words }) =>
        CM.Decoration.mark({ class: `edit-underline-${severity}`, words }).range(
          toUnits(text, start),
          toUnits(text, end),
        ),
      );
      this.view.dispatch({ effects: setFaults.of(marks) });
    },
  },
};
