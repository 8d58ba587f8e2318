describe 'a queue', ->
  before (done) ->
    connect done

  it 'takes each item', ->
    for item in items
      push item
