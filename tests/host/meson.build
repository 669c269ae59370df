songs_dep = declare_dependency(
  link_with: static_library('songs', 'songs.c', dependencies: support_dep),
  dependencies: [support_dep, formats_dep],
)
host_tests = {
  'failures': 'host',
  'manual': 'host',
  'real_songs': 'slow',
  'render': 'host',
  'stems': 'host',
  'trace_and_info': 'host',
}
foreach name, suite : host_tests
  test('command_' + name, executable('test_' + name, 'test_' + name + '.c', dependencies: songs_dep),
    suite: suite, env: test_env, depends: gbasynth_exe, timeout: 300,
  )
endforeach
