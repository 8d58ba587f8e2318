import { save } from '../save'

describe('save', () => {
  let onDone

  beforeEach(() => {
    onDone = jest.fn()
  })

  afterEach(() => jest.restoreAllMocks())

  it('reports what it stored', () => {
    jest.spyOn(console, 'warn').mockImplementation(() => {})
    const store = { put: jest.fn().mockReturnValue(7) }
    save(store, 'note', onDone)
    expect(console.warn).not.toHaveBeenCalled()
    expect(store.put).toHaveBeenCalledTimes(1)
    expect(store.put.mock.contexts[0]).toBe(store)
    expect(onDone.mock.lastCall).toStrictEqual([null, 7])
  })
})
