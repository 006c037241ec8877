/** The stretch of a program that is lit, to show where a quadruple came from. */
import { StateEffect, StateField, type Text, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "./positions";

const setSpotlight = StateEffect.define<DecorationSet>();

function afterTransaction(lit: DecorationSet, transaction: Transaction): DecorationSet {
  for (const effect of transaction.effects) {
    if (effect.is(setSpotlight)) {
      return effect.value;
    }
  }
  // After an edit, the light would be on the wrong text.
  return transaction.docChanged ? Decoration.none : lit;
}

/** The extension that an editor needs for the two effects below to work. */
export const spotlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: afterTransaction,
  provide: (field) => EditorView.decorations.from(field),
});

/** Lights a range, and more faintly the line on which it starts. */
export function lightOn(text: Text, { from, to }: Range): StateEffect<DecorationSet> {
  const decorations = [Decoration.line({ class: "lit-line" }).range(text.lineAt(from).from)];
  // CodeMirror refuses an empty mark.
  if (from < to) {
    decorations.push(Decoration.mark({ class: "lit" }).range(from, to));
  }
  return setSpotlight.of(Decoration.set(decorations, true));
}

export function lightOff(): StateEffect<DecorationSet> {
  return setSpotlight.of(Decoration.none);
}
