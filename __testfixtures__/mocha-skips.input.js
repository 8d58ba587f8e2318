describe('links', function () {
  it('follows a symbolic link', function () {
    if (process.platform === 'win32') this.skip();
    follow('link');
  });

  it('follows a junction');
});
