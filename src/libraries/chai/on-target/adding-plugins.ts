// The plugins without rules that only add words, and so leave a target's matchers as they are.

/** Each with the words that it adds. A method of `assert` has the same name, or that name after `not`. */
const WORDS: ReadonlyMap<string, RegExp> = new Map(
  Object.entries({
    'chai-arrays': /^(containing(AllOf|AnyOf)?|equalTo|ofSize|array|Uint(8|16|32|8Clamped)Array|sorted)$/,
    'chai-datetime': /^((equal|within|(before|after)(OrEqual)?)(Date|Time)|closeToTime)$/,
    'chai-json-schema': /^jsonSchema$/,
    'chai-shallow-deep-equal': /^shallowDeepEqual$/,
    'chai-sorted': /^(sorted|ascending|descending)(By)?$/,
    'chai-string':
      /^((start|end)s?With|(equal|contain)Ignore(Case|Spaces)|singleLine|reverseOf|palindrome|entriesCount|indexOf)$/,
  }),
);

export const onlyAddsWords = (plugin: string): boolean => WORDS.has(plugin);

/** Those of the loaded plugins that add a word, which may be `assert.` and a method. */
export function pluginsAdding(word: string, loaded: readonly string[]): string[] {
  const name = word.replace(/^assert\.(not)?(\w)/, (_, __, first: string) => first.toLowerCase());
  return loaded.filter((plugin) => WORDS.get(plugin)?.test(name));
}
