test('soundfont',
  executable('test_soundfont', 'test_soundfont.c', 'font_writer.c', dependencies: bank_rig_dep),
  suite: 'formats', env: test_env, timeout: 120)

foreach name, suite : {'real_fonts': 'formats', 'compressed_font': 'slow'}
  test('soundfont_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: bank_rig_dep),
    suite: suite, env: test_env, timeout: 300)
endforeach
