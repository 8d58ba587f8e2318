describe 'a queue', ->
  beforeAll (done) ->
    connect done
    return

  it 'takes each item', ->
    for item in items
      push item
    return
