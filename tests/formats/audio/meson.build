test('audio', executable('test_audio', 'test_audio.c', dependencies: bank_rig_dep),
  suite: 'formats', env: test_env, timeout: 120)
