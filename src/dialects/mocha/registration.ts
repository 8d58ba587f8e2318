import type { Registration } from '../registration';

export const mocha: Registration = {
  name: 'mocha',
  hint: /(?!)/,
  load: () => ({
    read: () => ({ sites: [], findings: [] }),
    docs: () => ({ name: 'mocha', title: 'mocha', preamble: '', rules: [], findings: [] }),
  }),
};
