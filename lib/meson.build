fmt = dependency('fmt')
toml = dependency('tomlplusplus')
gpiod = dependency('libgpiod', version: '>= 1.5')
i2c = cpp.find_library('i2c', has_headers: 'i2c/smbus.h')

# Static, and position-independent so that it can go into a plug-in: the promise to its users is
# the installed headers, not an ABI.
libseglcd = static_library(
  'seglcd',
  'base/clock.cpp',
  'base/document.cpp',
  'base/picture.cpp',
  'base/text.cpp',
  'base/text_file.cpp',
  'base/toml_syntax.cpp',
  'chips/chip.cpp',
  'chips/setup.cpp',
  'chips/tables.cpp',
  'display/display.cpp',
  'display/i2c_controller.cpp',
  'display/planner.cpp',
  'display/serial_controller.cpp',
  'emulator/i2c_chip.cpp',
  'emulator/serial_chip.cpp',
  'emulator/serial_commands.cpp',
  'emulator/wires.cpp',
  'glass/font.cpp',
  'glass/glass.cpp',
  'glass/glass_file.cpp',
  'glass/layout.cpp',
  'glass/pin_name.cpp',
  'glass/scene.cpp',
  'glass/writing.cpp',
  'wire/bit_bang.cpp',
  'wire/device.cpp',
  'wire/gpio.cpp',
  'wire/gpio_line.cpp',
  gpiod.version().version_compare('>= 2') ? 'wire/gpiod2.cpp' : 'wire/gpiod1.cpp',
  'wire/i2c.cpp',
  'wire/spi.cpp',
  'wire/trace.cpp',
  'wire/wire.cpp',
  dependencies: [fmt, toml, gpiod, i2c],
  pic: true,
  install: true,
)
seglcd = declare_dependency(link_with: libseglcd, include_directories: '.', dependencies: fmt)

# What is installed is promised, so this is only what a program needs to drive a panel.
install_headers(
  'base/clock.hpp',
  'base/error.hpp',
  'base/picture.hpp',
  'chips/chip.hpp',
  'chips/setup.hpp',
  'display/display.hpp',
  'display/settings.hpp',
  'emulator/i2c_chip.hpp',
  'emulator/serial_chip.hpp',
  'emulator/timer_block.hpp',
  'emulator/violations.hpp',
  'emulator/wires.hpp',
  'glass/font.hpp',
  'glass/glass.hpp',
  'glass/glass_file.hpp',
  'glass/layout.hpp',
  'wire/bit_bang.hpp',
  'wire/gpio.hpp',
  'wire/i2c.hpp',
  'wire/spi.hpp',
  'wire/wire.hpp',
  subdir: 'seglcd',
  preserve_path: true,
)

import('pkgconfig').generate(
  libseglcd,
  description: 'Driver for Vinka and Holtek segment-LCD controllers',
  subdirs: 'seglcd',
  variables: {'glassdir': glassdir},
)
