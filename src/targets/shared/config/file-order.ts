// Describes the order of a run's files in few words: some that go first, and the rest by name.
export interface NameOrder {
  compare(a: string, b: string): number;
  /** The same, as the text of a function. */
  text: string;
}

const byCode = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

const NAME_ORDERS: NameOrder[] = [
  { compare: byCode, text: '(a, b) => (a < b ? -1 : Number(a > b))' },
  { compare: (a, b) => a.localeCompare(b, 'en'), text: "(a, b) => a.localeCompare(b, 'en')" },
];

const isSorted = (files: readonly string[], { compare }: NameOrder): boolean =>
  files.every((file, index) => index === 0 || compare(files[index - 1]!, file) <= 0);

/** The fewest folders and files that give this order, when the files of each folder go by name. */
function startsOf(files: readonly string[], order: NameOrder): string[] {
  const starts: string[] = [];
  for (let rest = files; rest.length > 0;) {
    const first = rest[0]!;
    const folders = [...first.matchAll(/\//g)].map(({ index }) => first.slice(0, index + 1));
    const comesWhole = (start: string): boolean => {
      const members = rest.filter((file) => file.startsWith(start));
      return members.at(-1) === rest[members.length - 1] && isSorted(members, order);
    };
    // What no start matches runs last.
    if (isSorted(rest, order)) break;
    const start = folders.find(comesWhole) ?? first;
    starts.push(start);
    rest = rest.filter((file) => !file.startsWith(start));
  }
  return starts;
}

export function describeOrder(tests: readonly string[]): { order: NameOrder; starts: string[] } {
  const choices = NAME_ORDERS.map((order) => ({ order, starts: startsOf(tests, order) }));
  return choices.sort((a, b) => a.starts.length - b.starts.length)[0]!;
}
