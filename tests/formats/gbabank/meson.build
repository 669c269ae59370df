foreach name : ['bad_input', 'structure', 'voices', 'write']
  test('gbabank_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: bank_rig_dep),
    suite: 'formats', env: test_env, timeout: 300)
endforeach
