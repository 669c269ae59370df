openmpt_dep = dependency('libopenmpt')
mod_test_deps = [support_dep, formats_dep, openmpt_dep]
mod_test_lib = static_library('mod_test_support',
  'band_levels.c', 'effect_cases.c', 'module_writer.c', 'playback.c',
  dependencies: mod_test_deps,
)

foreach name : ['effects', 'files', 'real_modules', 'song']
  test('mod_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name),
      link_with: mod_test_lib, dependencies: mod_test_deps),
    suite: name == 'real_modules' ? 'slow' : 'formats', env: test_env, timeout: 300)
endforeach
