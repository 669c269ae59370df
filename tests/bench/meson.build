bench_figures = files('figures.c')

benchmark('render',
  executable('bench_render', 'bench_render.c', bench_figures,
    dependencies: [support_dep, formats_dep],
  ),
  depends: gbasynth_exe, env: test_env, timeout: 600,
)
