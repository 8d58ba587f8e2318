describe('links', function () {
  (process.platform === 'win32' ? it.skip : it)('follows a symbolic link', function () {
    follow('link');
  });

  it.todo('follows a junction');
});
