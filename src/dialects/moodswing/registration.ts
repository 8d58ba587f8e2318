import type { Registration } from '../registration';

export const moodswing: Registration = {
  name: 'moodswing',
  hint: /(?!)/,
  load: () => ({
    read: () => ({ sites: [], findings: [] }),
    docs: () => ({ name: 'moodswing', title: 'moodswing', preamble: '', rules: [], findings: [] }),
  }),
};
