foreach name : ['conversion', 'options', 'recordings']
  test('mid2agb_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: playing_dep),
    suite: 'formats', env: test_env, timeout: 120)
endforeach
