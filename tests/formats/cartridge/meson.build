test('cartridge',
  executable('test_cartridge', 'test_cartridge.c', dependencies: [support_dep, formats_dep]),
  suite: 'formats', env: test_env, timeout: 120)
