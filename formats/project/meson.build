formats_sources += files(
  'assembler.c', 'assembly.c', 'conditions.c', 'data.c', 'directives.c', 'expression.c',
  'include.c', 'link.c', 'macro.c', 'mode_word.c', 'project.c', 'sample_source.c',
  'standard_macros.c', 'symbols.c', 'syntax.c', 'table.c',
)
