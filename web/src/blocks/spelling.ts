/** Spells what the user has typed into a block in a way that Codecraft's grammar accepts. */

const ESCAPES: Record<string, string> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/**
 * Anything but a letter, a digit or `_`. Letters beyond U+FFFF are left out too, because some are so
 * new that the browser and the compiler might disagree on whether they are letters.
 */
const NOT_IN_A_NAME = /[^\p{L}\d_]|[^\0-\uFFFF]/gu;

export function spellText(text: string): string {
  let escaped = "";
  for (const character of text) {
    escaped += ESCAPES[character] ?? character;
  }
  return `"${escaped}"`;
}

/** A decimal needs a point, and so does any number with an exponent: `2.0`, `1.0e-7`. */
export function spellNumber(number: number, isDecimal: boolean): string {
  const [digits = "0", exponent] = String(number).split("e");
  const needsPoint = isDecimal || exponent !== undefined;
  const mantissa = needsPoint && !digits.includes(".") ? `${digits}.0` : digits;
  return exponent === undefined ? mantissa : `${mantissa}e${exponent}`;
}

/** Gives each of the user's names a spelling of its own: `a b` and `a-b` become `a_b` and `a_b_`. */
export class NameSpeller {
  private readonly spellingsById = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(keywords: string[]) {
    this.taken = new Set(keywords);
  }

  /** `id` is what Blockly knows the name by, and `typed` is what the user wrote. */
  spell(id: string, typed: string): string {
    const known = this.spellingsById.get(id);
    if (known !== undefined) {
      return known;
    }
    // Normalising joins a letter and its accent into one character, which a name may hold.
    let spelling = typed.normalize().replace(NOT_IN_A_NAME, "_");
    if (spelling === "" || /^\d/.test(spelling)) {
      spelling = `_${spelling}`;
    }
    while (this.taken.has(spelling)) {
      spelling += "_";
    }
    this.taken.add(spelling);
    this.spellingsById.set(id, spelling);
    return spelling;
  }
}
