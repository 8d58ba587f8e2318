describe('a timer', async () => {
  it('fires', (done) => setTimeout(done, 5));
  it('starts', () => start());
});
