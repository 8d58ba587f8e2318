require('chai').should()

describe 'a stack', ->
  it 'starts empty', ->
    stack = new Stack
    stack.size().should.equal 0
    (-> stack.pop()).should.throw RangeError
