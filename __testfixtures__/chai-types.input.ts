import { assert, expect } from 'chai';
import { find } from './find';

it('narrows', () => {
  const found: string | undefined = find('a');
  assert(found !== undefined, 'nothing found');
  expect(<string>found).to.have.lengthOf(1);
});
