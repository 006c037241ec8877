declare module "*.svg" {
  const text: string;
  export default text;
}

/** `bundle.js` makes this module from the folders in `src/locales/`. */
declare module "catalogues" {
  /** The Fluent text of each locale. */
  export const sentences: Record<string, string>;
  /** Fetches Blockly's own words in each locale. */
  export const blocklyWords: Record<string, () => Promise<Record<string, string>>>;
}
