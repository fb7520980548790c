core_sources = []
daemon_sources = []
large_sources = []
foreach folder : ['config', 'core', 'bus', 'service']
  subdir(folder)
endforeach

# What knows no D-Bus and no sd-event, so that the unit tests can run it in virtual time.
libcore = static_library('core', core_sources, cpp_pch: pch, dependencies: runtime)
core = declare_dependency(link_with: libcore, dependencies: runtime)

# These come close to the 300 MB that a file may take to compile, most of them through sdbus-c++ 2,
# so they are never joined. GCC for arm64 must also collect its garbage sooner, and inline later.
liblarge = static_library(
  'large',
  large_sources,
  cpp_args: tight ? ['--param=ggc-min-expand=2', '-fno-early-inlining'] : [],
  dependencies: [core, dbus],
  override_options: 'unity=off',
)

seglcdd = executable(
  'seglcdd',
  'main.cpp',
  daemon_sources,
  link_with: liblarge,
  dependencies: [core, dbus],
  install: true,
)
