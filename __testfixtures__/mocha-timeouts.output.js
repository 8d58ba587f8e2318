describe('the network', function () {
  jest.retryTimes(2, { retryImmediately: true });

  it('downloads', function (done) {
    download(done);
  }, 5000);

  it('uploads', async () => {
    await upload();
  }, 2147483647);
});
