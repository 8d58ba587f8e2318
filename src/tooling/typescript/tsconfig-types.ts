// Keeps the `types` of a tsconfig.json in step with the dependencies.
import { nodeAt, setJson } from '../../packages/json-edit';

const TYPES = ['compilerOptions', 'types'];

export const isTsconfig = (file: string): boolean => /(^|\/)tsconfig[\w.-]*\.json$/.test(file);

/** A list of `types` hides every other global, and one that names a removed package is an error. */
export function withTypes(text: string, renamed: ReadonlyMap<string, string>, removed: readonly string[]): string {
  const listed = (): string[] => nodeAt(text, TYPES)?.children?.map(({ value }) => String(value)) ?? [];
  for (const [old, name] of renamed) {
    if (listed().includes(old) && !listed().includes(name))
      text = setJson(text, [...TYPES, listed().indexOf(old)], name);
  }
  for (const name of listed().filter((each) => removed.includes(`@types/${each}`) || removed.includes(each))) {
    const items = nodeAt(text, TYPES)?.children ?? [];
    const index = listed().indexOf(name);
    const [previous, item, next] = [items[index - 1], items[index]!, items[index + 1]];
    const start = !next && previous ? previous.offset + previous.length : item.offset;
    text = text.slice(0, start) + text.slice(next?.offset ?? item.offset + item.length);
  }
  return text;
}
