test('settings', executable('test_settings', 'test_settings.c', dependencies: [support_dep, formats_dep]),
  suite: 'formats', env: test_env, timeout: 120)
