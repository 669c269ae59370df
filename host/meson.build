host_sources = []
host_deps = [formats_dep]
host_args = []
foreach subcommand : ['bank', 'rom', 'verify', 'jack']
  subdir(subcommand)
endforeach
