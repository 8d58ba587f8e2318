import type { Language } from '../parse/language';
import { parseCoffeeScript } from './parse';
import { declarationInCoffeeScript } from './scope';

export const coffeescript: Language = {
  name: 'coffeescript',
  parse: parseCoffeeScript,
  declarationOf: declarationInCoffeeScript,
  trivia: /(?:\s+|###[^#][^]*?###|#.*)*/y,
};
