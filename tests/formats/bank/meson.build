bank_rig_dep = declare_dependency(
  link_with: static_library('bank_rig', 'bank_rig.c', dependencies: [support_dep, formats_dep]),
  dependencies: [support_dep, formats_dep],
)

test('bank', executable('test_bank', 'test_bank.c', dependencies: bank_rig_dep),
  suite: 'formats', env: test_env, timeout: 120)
