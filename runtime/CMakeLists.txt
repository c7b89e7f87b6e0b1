# The runtime is built twice over: freestanding for each target, to be embedded in tmc and linked into executables,
# and as an ordinary library, with which tmc runs machines that it has not compiled.
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)

add_library(tmc-runtime STATIC ${sources})
set_source_files_properties(platform/linux/Start.cpp PROPERTIES HEADER_FILE_ONLY ON)

# Most of the runtime is compiled for size, and its inner loops for speed. Each half is one translation unit.
set(hot support/Bytes.cpp engines/CodeEngine.cpp engines/TableEngines.cpp engines/WindowsEngine.cpp)
list(APPEND hot search/BreadthFirst.cpp search/Choices.cpp search/Records.cpp search/SharedLines.cpp search/SharedPlanes.cpp)
set(cold ${sources})
list(REMOVE_ITEM cold ${hot})

set(freestanding -std=c++20 ${TMC_WARNINGS} -I${PROJECT_SOURCE_DIR} -ffreestanding -nostdlibinc -fno-exceptions
                 -fno-rtti -fno-pic -fno-stack-protector -fno-threadsafe-statics -fno-unwind-tables
                 -fno-asynchronous-unwind-tables -ffunction-sections -fdata-sections -fno-c++-static-destructors)

# Compiles SOURCES as one unit, into `name`.o.
function(add_runtime_unit name)
  cmake_parse_arguments(PARSE_ARGV 1 unit "" "" "SOURCES;FLAGS")
  list(JOIN unit_SOURCES "\"\n#include \"runtime/" includes)
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "#include \"runtime/${includes}\"\n")
  add_custom_command(
    OUTPUT ${name}.o
    COMMAND ${CMAKE_CXX_COMPILER_LAUNCHER} ${TMC_CLANGXX} ${freestanding} ${unit_FLAGS} -MD -MF ${name}.d -c ${name}.cpp
            -o ${name}.o
    DEPFILE ${name}.d
    COMMENT "Building the runtime: ${name}")
endfunction()

foreach(architecture x86_64 aarch64)
  add_runtime_unit(${architecture}-hot SOURCES ${hot} FLAGS --target=${architecture}-linux-gnu -O2)
  add_runtime_unit(${architecture}-cold SOURCES ${cold} FLAGS --target=${architecture}-linux-gnu -Oz)
  add_custom_command(
    OUTPUT ${architecture}.o
    COMMAND ${LLVM_TOOLS_BINARY_DIR}/ld.lld -r ${architecture}-hot.o ${architecture}-cold.o -o ${architecture}.o
    DEPENDS ${architecture}-hot.o ${architecture}-cold.o)
endforeach()
add_custom_target(tmc-runtime-objects DEPENDS x86_64.o aarch64.o)
