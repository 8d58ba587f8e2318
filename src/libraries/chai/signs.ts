// What shows, without a parse, that a text uses chai.
export const SHOULD_USE = /\.should\b(?!\s*[(=:])|(?<![\w$.])should\.\w+[ (.]/;
export const CHAI_USE = /['"]chai['"/]|\.should\./;

/** Also through a global or a helper. */
export const isUsedIn = (text: string): boolean => CHAI_USE.test(text) || /\)\s*\.(to|not\.to)\./.test(text);
