# The runtime is built twice over: freestanding for each target, to be embedded in tmc and linked into executables,
# and as an ordinary library, with which tmc runs machines that it has not compiled.
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
file(GLOB linux RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} platform/linux/*.cpp)
file(GLOB wasi RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} platform/wasi/*.cpp page/*.cpp)
list(REMOVE_ITEM sources ${linux} ${wasi})

add_library(tmc-runtime STATIC ${sources} ${linux})
set_source_files_properties(platform/linux/Start.cpp PROPERTIES HEADER_FILE_ONLY ON)

# Most of the runtime is compiled for size, and its inner loops for speed. Each half is one translation unit.
set(hot support/Bytes.cpp engines/CodeEngine.cpp engines/TableEngines.cpp engines/WindowsEngine.cpp)
list(APPEND hot engines/rules/RulesEngine.cpp)
list(APPEND hot search/BreadthFirst.cpp search/Choices.cpp search/Records.cpp search/SharedLines.cpp search/SharedPlanes.cpp)
list(APPEND hot engines/skip/Lane.cpp engines/skip/Scan.cpp engines/skip/Stepper.cpp)
list(APPEND hot engines/mosaic/Mosaic.cpp engines/mosaic/MosaicEngine.cpp)
list(APPEND hot support/Repeats.cpp engines/Profiler.cpp)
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

# Makes `architecture`.o of the portable sources and the PLATFORM's.
function(add_runtime architecture)
  cmake_parse_arguments(PARSE_ARGV 1 target "" "LINKER" "PLATFORM;FLAGS;LIBRARIES")
  add_runtime_unit(${architecture}-hot SOURCES ${hot} FLAGS ${target_FLAGS} -O2)
  add_runtime_unit(${architecture}-cold SOURCES ${cold} ${target_PLATFORM} FLAGS ${target_FLAGS} -Oz)
  set(halves ${architecture}-hot.o ${architecture}-cold.o)
  add_custom_command(
    OUTPUT ${architecture}.o
    COMMAND ${LLVM_TOOLS_BINARY_DIR}/${target_LINKER} -r ${halves} ${target_LIBRARIES} -o ${architecture}.o
    DEPENDS ${halves})
endfunction()

add_runtime(x86_64 PLATFORM ${linux} LINKER ld.lld FLAGS --target=x86_64-linux-gnu)
add_runtime(aarch64 PLATFORM ${linux} LINKER ld.lld FLAGS --target=aarch64-linux-gnu)

# WebAssembly multiplies 128 bits by a call. Its features are those of Target::featureList.
find_file(TMC_WASM_BUILTINS libclang_rt.builtins-wasm32.a REQUIRED
          HINTS ${LLVM_LIBRARY_DIR}/clang/${LLVM_VERSION_MAJOR}/lib/wasi)
add_runtime(wasm32 PLATFORM ${wasi} LINKER wasm-ld LIBRARIES ${TMC_WASM_BUILTINS}
            FLAGS --target=wasm32-wasi -mcpu=mvp -msimd128 -mbulk-memory -msign-ext -mnontrapping-fptoint)

add_custom_target(tmc-runtime-objects DEPENDS x86_64.o aarch64.o wasm32.o)
