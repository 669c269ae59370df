foreach name : ['containers', 'file', 'output_file', 'report']
  test('util_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [support_dep, formats_dep]),
    suite: 'formats', env: test_env, timeout: 120)
endforeach
