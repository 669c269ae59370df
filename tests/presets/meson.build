foreach name : ['factory_bank', 'factory_programs', 'factory_drums', 'factory_chip']
  test(name, executable('test_' + name, 'test_' + name + '.c', 'audition.c',
                        dependencies: [support_dep, formats_dep]),
    suite: 'presets', env: test_env, timeout: 120)
endforeach
