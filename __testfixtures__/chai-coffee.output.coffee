describe 'a stack', ->
  it 'starts empty', ->
    stack = new Stack
    expect(stack.size()).toBe 0
    expect(-> stack.pop()).toThrow RangeError
