test('bank_command',
  executable('test_bank_command', 'test_bank_command.c', dependencies: support_dep),
  depends: [gbasynth_exe, demo_song], suite: 'host', env: test_env, timeout: 120)
