const { expect, dontExpect } = require('moodswing');

expect(rows).to({ have: { length: { of: 2 } } });
dontExpect(rows).to({ be: { a: Map } });
