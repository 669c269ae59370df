test('text', executable('test_text', 'test_text.c', dependencies: [support_dep, formats_dep]),
  suite: 'formats', env: test_env, timeout: 120)
