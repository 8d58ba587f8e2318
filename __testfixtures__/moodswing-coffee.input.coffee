{expect, dontExpect} = require 'moodswing'

expect(total [1, 2]).to be: equal: to: 3
expect(items()).to have: length: of: 2
dontExpect(-> load()).to raise: Error
