describe('a timer', () => {
  it('fires', (done) => {
    setTimeout(done, 5);
  });
  it('starts', async () => {
    await start();
  });
});
