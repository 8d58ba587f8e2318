import expect, { createSpy, spyOn } from 'expect-legacy'
import { save } from '../save'

describe('save', () => {
  let onDone

  beforeEach(() => {
    onDone = createSpy()
  })

  afterEach(expect.restoreSpies)

  it('reports what it stored', () => {
    spyOn(console, 'warn')
    const store = { put: createSpy().andReturn(7) }
    save(store, 'note', onDone)
    expect(console.warn).toNotHaveBeenCalled()
    expect(store.put.calls.length).toBe(1)
    expect(store.put.calls[0].context).toBe(store)
    expect(onDone.getLastCall().arguments).toEqual([null, 7])
  })
})
