test('bank_command',
  executable('test_bank_command', 'test_bank_command.c', dependencies: support_dep),
  depends: [gbasynth_exe, demo_song], suite: 'host', env: test_env, timeout: 120)

if have_gba and have_verify
  test('bank_roms', executable('test_bank_roms', 'test_bank_roms.c', dependencies: support_dep),
    depends: gbasynth_exe, suite: 'slow', env: test_env, timeout: 300)
endif
