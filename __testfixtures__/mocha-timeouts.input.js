describe('the network', function () {
  this.retries(2);

  it('downloads', function (done) {
    this.timeout(5000);
    download(done);
  });

  it('uploads', () => upload()).timeout(0);
});
