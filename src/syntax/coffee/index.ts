// CoffeeScript as a `Language`.
import { parseCoffeeScript } from './parse';
import { declarationInCoffeeScript } from './scope';

export const coffeescript = {
  name: 'coffeescript',
  parse: parseCoffeeScript,
  declarationOf: declarationInCoffeeScript,
  trivia: /(?:\s+|###[^#][^]*?###|#.*)*/y,
} as const;
