const users = require('./users');

describe('mailer', () => {
  beforeEach(() => {
    jest.useFakeTimers({ now: 0, doNotFake: ['nextTick', 'queueMicrotask'] });
    jest.spyOn(users, 'find').mockReturnValue(null);
  });

  afterEach(() => {
    jest.restoreAllMocks();
    jest.useRealTimers();
  });

  it('writes to a user after a second', () => {
    const send = jest.fn();
    send.mockRejectedValueOnce(new Error('busy'));
    users.find.mockImplementation((arg) => {
      if (arg === 'ada') {
        return 'ada@example.com';
      }
      if (arg === 'bob') {
        throw new Error('gone');
      }
      return null;
    });

    users.remind('ada', send);
    jest.advanceTimersByTime(1000);

    expect(send).toHaveBeenCalledTimes(1);
    expect(send).toHaveBeenCalledWith('ada@example.com', expect.objectContaining({ kind: 'reminder' }));
    expect(users.find.mock.calls.map((args) => args.slice(0, 1))).toContainEqual(['ada']);
  });
});
