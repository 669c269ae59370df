test('soundfont',
  executable('test_soundfont', 'test_soundfont.c', 'font_writer.c', dependencies: bank_rig_dep),
  suite: 'formats', env: test_env, timeout: 120)
