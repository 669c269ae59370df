library_test_deps = [library_dep, small_image_dep, dependency('threads')]
library_rig = static_library('library_rig', 'rig.c', dependencies: library_test_deps)

foreach name : ['one_shots', 'players', 'queue', 'setup']
  test('library_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name),
      link_with: library_rig, dependencies: library_test_deps),
    suite: name == 'queue' ? ['engine', 'threads'] : 'engine', env: test_env, timeout: 120)
endforeach
