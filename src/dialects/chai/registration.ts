import type { Registration } from '../registration';

export const chai: Registration = {
  name: 'chai',
  hint: /(?!)/,
  load: () => ({
    read: () => ({ sites: [], findings: [] }),
    docs: () => ({ name: 'chai', title: 'chai', preamble: '', rules: [], findings: [] }),
  }),
};
