# Also for the tests of game projects, their MIDI files and ROMs.
playing_dep = declare_dependency(
  link_with: static_library('playing', 'playing.c', dependencies: [support_dep, formats_dep]),
  dependencies: [support_dep, formats_dep],
)

foreach name : ['catalog', 'pack_exact', 'pack_size']
  test('image_' + name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: playing_dep),
    suite: 'formats', env: test_env, timeout: 300)
endforeach
